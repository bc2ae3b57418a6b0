# shellcheck shell=bash
# The examples that are tools, run as tools.

examples=$(realpath "$(dirname "${BASH_SOURCE[0]}")")

test_csv_query() {
  exits 0 rebound -O0 "$examples/csv-query.scm" -o csv-query
  printf 'item,cost\r\ntea,9\r\n"jam, λ",10\r\n' >shop.csv
  exits 0 ./csv-query shop.csv 'select item from data where cost > 9'
  output_is $'| item   |\n| jam, λ |'
  exits 1 ./csv-query shop.csv 'select price from data'
  errors_are 'no such column: price'
}

test_json_format() {
  exits 0 rebound -O0 "$examples/json-format.scm" -o json-format
  exits 0 ./json-format - <<<'[1,{}]'
  output_is $'[\n  1,\n  {}\n]'
  echo '[tru]' >bad.json
  exits 1 ./json-format bad.json
  errors_are 'bad.json:1:5: expected true'
}

# saved_as ENCODING [MARK]: standard input, in that encoding and after that mark.
saved_as() { printf %b "${2:-}" && iconv -f UTF-8 -t "$1"; }

test_csv_query_reads_files_as_people_save_them() {
  exits 0 rebound -O0 "$examples/csv-query.scm" -o csv-query
  printf 'item,cost\ncafé,9\n' >clean.csv
  saved_as UTF-8 '\xef\xbb\xbf' <clean.csv >marked.csv
  saved_as UTF-16LE '\xff\xfe' <clean.csv >wide.csv
  tr '\n' '\r' <clean.csv >old-mac.csv
  for file in marked.csv wide.csv old-mac.csv; do
    exits 0 ./csv-query "$file" 'select item from data'
    output_is $'| item |\n| café |'
  done
  saved_as LATIN1 <clean.csv >latin.csv
  exits 1 ./csv-query latin.csv 'select item from data'
  errors_are "peek-char: line 2 of latin.csv: invalid UTF-8 at byte offset 13; name the file's \
encoding after the SQL"
  exits 0 ./csv-query latin.csv 'select item from data' latin1
  output_is $'| item |\n| café |'
  saved_as UTF-16LE <<<'a,b' >unmarked.csv
  exits 1 ./csv-query unmarked.csv 'select * from data'
  errors_hold UTF-16
  tr , ';' <clean.csv >semicolons.csv
  exits 1 ./csv-query semicolons.csv 'select * from data'
  errors_hold 'must be separated by commas'
}

test_json_format_reads_files_as_people_save_them() {
  exits 0 rebound -O0 "$examples/json-format.scm" -o json-format
  exits 0 ./json-format - < <(saved_as UTF-8 '\xef\xbb\xbf' <<<'"café"')
  output_is '"café"'
  saved_as UTF-16BE '\xfe\xff' <<<'"café"' >wide.json
  exits 0 ./json-format wide.json
  output_is '"café"'
  exits 1 ./json-format - < <(saved_as LATIN1 <<<'"café"')
  output_is ''
  errors_hold 'line 1 of standard input: invalid UTF-8 at byte offset 4; JSON must be saved as UTF-8'
}

test_ray_tracer() {
  exits 0 rebound -O0 "$examples/ray-tracer.scm" -o ray-tracer
  exits 0 ./ray-tracer small.ppm 16
  same $'P6\n16 9\n255' "$(head -n 3 small.ppm)"
  same $((12 + 16 * 9 * 3)) "$(wc -c <small.ppm)"
}
