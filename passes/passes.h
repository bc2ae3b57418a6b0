/* The one public function of each pass. pipeline.c puts them in order. */
#ifndef PASSES_PASSES_H
#define PASSES_PASSES_H

#include "passes/ir/program.h"

void parse_program(Program *program);
void expand_program(Program *program);
void rename_variables(Program *program);
void convert_letrec(Program *program);
void convert_assignments(Program *program);
void convert_to_cps(Program *program);
void shrink_program(Program *program);
void thread_jumps(Program *program);
void inline_calls(Program *program);
void separate_loops(Program *program);
void unroll_recursion(Program *program);
void contify_functions(Program *program);
void localize_globals(Program *program);
void eliminate_boxes(Program *program);
void pass_rest_lists(Program *program);
void replace_aggregates(Program *program);
void infer_types(Program *program);
void speculate_on_floats(Program *program);
void fuse_modular_products(Program *program);
void make_vectors_raw(Program *program);
void version_loops(Program *program);
void hoist_checks(Program *program);
void pass_doubles(Program *program);
void mark_cold_code(Program *program);
void find_static_closures(Program *program);
void lift_lambdas(Program *program);
void convert_closures(Program *program);
void lay_out_frames(Program *program);
void emit_c(Program *program);

#endif
