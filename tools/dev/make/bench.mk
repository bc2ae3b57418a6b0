# Benchmarks beside other Scheme systems, and beside C. The scripts' opening comments give the method.
#
#   make bench [ONLY='calls records'] [RUNS=3] [PEERS='gambit chicken guile'] [TIME_LIMIT=60]
#   make bench ONLY='regexps json tables mappings pipelines'      only those that use libraries
#   make bench ONLY=grep                     only the grep in Scheme, beside GNU grep
#   make bench-c [ONLY='heat sieve'] [RUNS=3]
#   make bench-build [ONLY='start run tests large huge shapes'] [RUNS=3] [BASELINE=path/to/rebound]
#   make bench-profile [ONLY='calls records'] [RUNS=3]    how much the profiler slows a program
#   make growth [ONLY='srfi/1 srfi/69']      procedures whose cost grows faster than it should

.PHONY: bench bench-c bench-build bench-profile growth

bench: all
	$(if $(filter-out grep,$(or $(ONLY),all)), \
	  @tools/dev/bench/run $(REBOUND) $(BUILD)/bench $(filter-out grep,$(ONLY)))
	$(if $(filter grep,$(or $(ONLY),grep)),@tools/dev/bench/grep $(REBOUND) $(BUILD)/bench)

# Asked for together, they must not compete for the processor.
bench-c: all | $(filter bench,$(MAKECMDGOALS))
	@tools/dev/bench/beside-c $(REBOUND) $(BUILD)/bench $(ONLY)

bench-build: all | $(filter bench bench-c,$(MAKECMDGOALS))
	@tools/dev/bench/build-times $(REBOUND) $(BUILD)/bench $(ONLY)

bench-profile: all | $(filter bench bench-c bench-build,$(MAKECMDGOALS))
	@tools/dev/bench/profiler $(REBOUND) $(BUILD)/bench $(ONLY)

growth: all | $(filter bench bench-c bench-build bench-profile,$(MAKECMDGOALS))
	@BUILD=$(BUILD) tools/dev/test/growth $(ONLY)
