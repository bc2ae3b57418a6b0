# Reduces samples to results, for table.awk and chart.awk.
#
# A sample is a line: build|run PROGRAM SYSTEM VERDICT MICROSECONDS KILOBYTES.
# A line before them, library PROGRAM, keeps a program out of the comparison with Chez, and one
# of the form habit PROGRAM puts it in a comparison apart.
# figure[MEASURE, PROGRAM, SYSTEM] holds the time of the best run less the system's start-up, the
# largest peak of memory, and the build's time. A program that went wrong has trouble[] instead.

BEGIN {
  title["rebound"] = "Rebound"
  title["chez"] = "Chez"
  title["gambit"] = "Gambit"
  title["chicken"] = "CHICKEN"
  title["guile"] = "Guile"
  wording["unbuilt"] = "did not build"
  wording["failed"] = "failed"
  wording["timeout"] = "timed out"
  wording["wrong"] = "wrong output"
  wording["lacking"] = "has none"
  SHORTEST_TIME = 0.001
}

$1 == "library" { library_programs[++library_count] = $2; uses_library[$2]; next }
$1 == "habit" { habits[++habit_count] = $2; is_habit[$2]; next }
$1 == "build" && $2 == "empty" { systems[++system_count] = $3 }
$1 == "build" && $2 != "empty" && $3 == "rebound" && !($2 in uses_library || $2 in is_habit) {
  programs[++program_count] = $2
}
$4 != "ok" { trouble[$2, $3] = wording[$4]; next }
$1 == "build" { figure["build", $2, $3] = $5 / 1e6 }
$1 == "run" {
  if (!(($2, $3) in best) || $5 / 1e6 < best[$2, $3]) best[$2, $3] = $5 / 1e6
  if ($6 / 1024 > figure["memory", $2, $3]) figure["memory", $2, $3] = $6 / 1024
}

END {
  for (key in best) {
    split(key, part, SUBSEP)
    seconds = best[key] - (("empty", part[2]) in best ? best["empty", part[2]] : 0)
    figure["time", key] = seconds > SHORTEST_TIME ? seconds : SHORTEST_TIME
  }
}

# Relative to Chez, or 0 if either could not run the program.
function ratio(measure, program, name) {
  if ((program, name) in trouble || (program, "chez") in trouble) return 0
  return figure[measure, program, name] / figure[measure, program, "chez"]
}

# The peer with the least time, or "" if none could run the program.
function fastest_peer(program,    s, name, fastest) {
  for (s = 1; s <= system_count; s++) {
    name = systems[s]
    if (name == "rebound" || (program, name) in trouble) continue
    if (!fastest || figure["time", program, name] < figure["time", program, fastest]) fastest = name
  }
  return fastest
}

# In these three, `group` holds the names of `size` programs.

function compared_count(group, size, name,    i, count) {
  for (i = 1; i <= size; i++) count += ratio("time", group[i], name) > 0
  return count
}

function geometric_mean(group, size, measure, name,    i, r, sum, count) {
  for (i = 1; i <= size; i++)
    if ((r = ratio(measure, group[i], name))) sum += log(r)
  return (count = compared_count(group, size, name)) ? exp(sum / count) : 0
}

# A mean that leaves programs out says so.
function mean_text(group, size, measure, name,    count) {
  if (!(count = compared_count(group, size, name))) return "none"
  return sprintf("%.2f", geometric_mean(group, size, measure, name)) \
    (count < size ? " (" count " of " size ")" : "")
}
