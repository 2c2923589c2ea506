.PHONY: generate
generate:
	python3 tools/generate
