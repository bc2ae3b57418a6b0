# Draws run time relative to Chez as SVG: a row a program, a mark a system, on a logarithmic axis.

BEGIN {
  WIDTH = 900; LEFT = 140; RIGHT = 690; TOP = 84; ROW = 22
  colour["rebound"] = "#0072b2"
  colour["gambit"] = "#e69f00"
  colour["chicken"] = "#cc79a7"
  colour["guile"] = "#009e73"
  # Shapes differ too, for readers who cannot tell the colours apart.
  shape["rebound"] = "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0"
  shape["gambit"] = "m-4 -4h8v8h-8z"
  shape["chicken"] = "m0 -5l5 9h-10z"
  shape["guile"] = "m0 -5l5 5l-5 5l-5 -5z"
}

function text(x, y, anchor, content, style) {
  printf "<text x='%.1f' y='%d' text-anchor='%s' %s>%s</text>\n", x, y + 4, anchor, style, content
}

function mark(x, y, name) {
  printf "<path d='M%.1f %d%s' fill='%s'/>\n", x, y, shape[name], colour[name]
}

function position(r) {
  return LEFT + (RIGHT - LEFT) * log(r / lowest) / log(highest / lowest)
}

function choose_range(    p, s, r) {
  lowest = 0.5; highest = 2
  for (p = 1; p <= program_count; p++)
    for (s = 1; s <= system_count; s++) {
      r = ratio("time", programs[p], systems[s])
      while (r && r < lowest) lowest /= 2
      while (r > highest) highest *= 2
    }
}

function draw_axis(bottom,    r) {
  for (r = lowest; r <= highest; r *= 2) {
    printf "<path d='M%.1f %dV%d' stroke='%s'/>\n", position(r), TOP - 12, bottom,
      r == 1 ? "#222" : "#ddd"
    text(position(r), bottom + 12, "middle", r == 1 ? "Chez" : r < 1 ? "1/" 1 / r : r "×")
  }
}

function draw_legend(    s, x) {
  text(LEFT, 20, "start", "Run time relative to Chez Scheme (left is faster)", "font-size='16'")
  for (s = 1; s <= system_count; s++)
    if (systems[s] != "chez") {
      mark(LEFT + 6 + x, 48, systems[s])
      text(LEFT + 18 + x, 48, "start", title[systems[s]])
      x += 110
    }
}

# The row of the geometric means has "" for its program. Rebound is drawn last, on top.
function draw_row(y, program,    s, name, r, missing) {
  printf "<path d='M%d %dH%d' stroke='#eee'/>\n", LEFT, y, RIGHT
  if (program) text(LEFT - 14, y, "end", program)
  else text(LEFT - 14, y, "end", "geometric mean", "font-weight='bold'")
  for (s = system_count; s >= 1; s--) {
    name = systems[s]
    r = program ? ratio("time", program, name) \
      : geometric_mean(programs, program_count, "time", name)
    if (r && name != "chez") mark(position(r), y, name)
    if (r && name == "rebound")
      text(RIGHT + 14, y, "start", sprintf("%.2f", r), "fill='" colour[name] "'")
    if (program ? (program, name) in trouble \
        : compared_count(programs, program_count, name) < program_count)
      missing = title[name] (missing ? ", " missing : "")
  }
  if (missing)
    text(RIGHT + 52, y, "start", (program ? "no result: " : "partial: ") missing, "font-size='10'")
}

END {
  mean_y = TOP + ROW * program_count + 10
  printf "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'", WIDTH, mean_y + 48
  print " font-family='sans-serif' font-size='12' fill='#222'>"
  print "<rect width='100%' height='100%' fill='white'/>"
  choose_range()
  draw_legend()
  draw_axis(mean_y + 14)
  for (p = 1; p <= program_count; p++) draw_row(TOP + ROW * (p - 1), programs[p])
  draw_row(mean_y, "")
  print "</svg>"
}
