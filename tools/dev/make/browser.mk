# `make test-browser [TESTS='FILE...']` drives the pages that the command writes in Chromium.

.PHONY: test-browser

test-browser: all
	@REBOUND=$(abspath $(REBOUND)) node --test --test-reporter=spec \
	  $(or $(filter %.test.js,$(TESTS)),$(wildcard test-programs/browser/*.test.js))
