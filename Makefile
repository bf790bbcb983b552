LDPC_SCHED := node dist/cli/main.js
SOURCES := $(shell find src -name '*.ts') tsconfig.json rolldown.config.js
VERILOG_LINT := verilator --lint-only -Wall -y rtl/common -y rtl/ring -y rtl/compact -y rtl/cyclic -y rtl/stream
TEST_TOOLS := iverilog verilator g++ python3-scipy yosys z3 nextpnr-ice40 icepack tclsh objdump srec_cat chromium
UART_CODE := fixtures/tanner-155.qc --p 4 --mapping compact

.PHONY: demo build check test lint bench synth uart tools clean

demo: build
	$(LDPC_SCHED) map fixtures/ieee-802.11n-1944.qc --p 32 -o out/demo
	$(LDPC_SCHED) decode out/demo fixtures/ieee-802.11n-1944.llr > out/demo-decoded.txt
	@node scripts/compare-frame.js fixtures/ieee-802.11n-1944 out/demo-decoded.txt

build: dist/.built

# Everything but the tests that are tagged `slow`.
check: lint
	npm run test:quick

test: lint
	npm test

lint: tools build
	npm run lint
	$(VERILOG_LINT) rtl/ldpc_core.v
	$(VERILOG_LINT) -GRELOADABLE=1 -GSUM_PRODUCT=1 -GFRESH_MARGIN=14 -GGIVE_UP=8 -GINFORMATION=1 -GCOUNTED=1 -GSYNDROME=1 -GCHANNEL_BITS=7 rtl/ldpc_core.v
	$(VERILOG_LINT) -GCOMPACT=1 -GFRESH_MARGIN=8 -GSTORED_BITS=3 -GVALUE_BITS=8 -GCODES=2 rtl/ldpc_core.v
	$(VERILOG_LINT) -GCOMPACT=1 -GFRESH_MARGIN=13 -GDEEP=1 -GLOOPS=1 -GRELOADABLE=1 -GSUM_PRODUCT=1 rtl/ldpc_core.v
	$(VERILOG_LINT) -GCYCLIC=1 -GCOUNTED=1 -GFRESH_MARGIN=8 rtl/ldpc_core.v
	$(VERILOG_LINT) -GCYCLIC=1 -GCOUNTED=1 -GFRESH_MARGIN=10 -GNETWORK_STAGES=2 -GLANES=18 -GBANK_GROUP=6 -GGROUP=2 -GWAYS=2 -GPLACES=6920598 rtl/ldpc_core.v
	$(VERILOG_LINT) -GCYCLIC=1 -GCOUNTED=1 -GFRESH_MARGIN=9 -GDEEP=1 -GLANES=7 -GGROUP=3 -GWAYS=2 -GPARITY_BLOCKS=9 -GINFORMATION=1 -GRELOADABLE=1 rtl/ldpc_core.v
	$(VERILOG_LINT) -GWIDTH=400 -GDEPTH=8193 rtl/common/ldpc_ram.v
	$(VERILOG_LINT) -GWIDTH=2 -GDEPTH=1100000 -GWRITABLE=1 rtl/common/ldpc_rom.v
	$(VERILOG_LINT) rtl/encoder/ldpc_encoder.v
	$(VERILOG_LINT) rtl/interleaver/ldpc_interleaver.v

bench: tools build
	node bench/run.js

synth: build
	@sh scripts/install-tools.sh nextpnr-ice40
	node bench/synth/run.js

uart: build
	@sh scripts/install-tools.sh yosys nextpnr-ice40 icepack
	$(LDPC_SCHED) map $(UART_CODE) --stream-bytes 1 --status-trailer --default-iterations 50 -o out/uart
	sh examples/uart/build.sh out/uart

tools:
	@sh scripts/install-tools.sh $(TEST_TOOLS)

clean:
	rm -rf dist out/*

node_modules/.installed: package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

# The build is also the type check.
dist/.built: node_modules/.installed $(SOURCES)
	npm run build
	@touch $@
