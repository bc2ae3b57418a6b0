# Prints results as Markdown tables, aligned so that they also read well on a terminal.

function row(label, cells,    s) {
  printf "| %-16s |", label
  for (s = 1; s <= system_count; s++) printf " %16s |", cells[s]
  print ""
}

function cell(measure, format, program, name,    r) {
  if ((program, name) in trouble) return trouble[program, name]
  r = name == "chez" ? 0 : ratio(measure, program, name)
  return sprintf(format, figure[measure, program, name]) (r ? sprintf(" (%.2f)", r) : "")
}

function head(    s, cells) {
  for (s = 1; s <= system_count; s++) cells[s] = title[systems[s]]
  row("Program", cells)
  for (s = 1; s <= system_count; s++) cells[s] = "---------------:"
  row("----------------", cells)
}

function table(group, size, measure, format, heading,    p, s, cells) {
  printf "%s, and in brackets its ratio to Chez:\n\n", heading
  head()
  for (p = 1; p <= size; p++) {
    for (s = 1; s <= system_count; s++) cells[s] = cell(measure, format, group[p], systems[s])
    row(group[p], cells)
  }
  for (s = 1; s <= system_count; s++) cells[s] = mean_text(group, size, measure, systems[s])
  row("Geometric mean", cells)
  for (s = 1; s <= system_count; s++)
    cells[s] = measure == "time" && ("empty", systems[s]) in best \
      ? sprintf(format, best["empty", systems[s]]) : cell(measure, format, "empty", systems[s])
  row("An empty program", cells)
  print ""
}

function library_cell(measure, format, program, name,    own, peer) {
  if ((program, name) in trouble) return trouble[program, name]
  own = figure[measure, program, name]
  peer = fastest_peer(program)
  return sprintf(format, own) (peer ? sprintf(" (%.2f)", own / figure[measure, program, peer]) : "")
}

function library_table(measure, format, heading,    p, s, cells) {
  printf "%s, and in brackets its ratio to the fastest peer:\n\n", heading
  head()
  for (p = 1; p <= library_count; p++) {
    for (s = 1; s <= system_count; s++)
      cells[s] = library_cell(measure, format, library_programs[p], systems[s])
    row(library_programs[p], cells)
  }
  print ""
}

END {
  if (program_count) {
    table(programs, program_count, "time", "%.3f",
          "Run time in seconds, less that of an empty program")
    table(programs, program_count, "memory", "%.0f", "Peak resident memory in MiB")
    table(programs, program_count, "build", "%.2f", "Build time in seconds")
  }
  if (library_count) {
    library_table("time", "%.3f", "Libraries: run time in seconds, less that of an empty program")
    library_table("memory", "%.0f", "Libraries: peak resident memory in MiB")
  }
  if (habit_count) {
    system_count = 2 # Rebound and Chez come first, and no other runs these
    table(habits, habit_count, "time", "%.3f",
          "Habits: run time in seconds, less that of an empty program")
    table(habits, habit_count, "memory", "%.0f", "Habits: peak resident memory in MiB")
  }
}
