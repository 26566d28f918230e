# Short names for CMake and the scripts. docs/development.md describes each target.

BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
FAULTS ?= 1000000
FUZZ_SECONDS ?= 600
PREFIX ?= /usr/local
SEED ?= 1
REQUESTS ?= 1000000
# Debian's own Python: it can load extensions, and it sees Debian's setuptools.
export PYTHON ?= /usr/bin/python3

NEED := scripts/need.sh g++ cmake libsqlite3-dev rapidjson-dev
TEST_PACKAGES := catch2 sqlite3 python3 git
CTEST = ctest --output-on-failure --no-tests=error --parallel $(JOBS)
UNITTEST = RELATE_BUILD=$(abspath $(BUILD)) $(PYTHON) -m unittest discover --verbose --start-directory
MAKEFLAGS += --no-print-directory
COMMA := ,

# $(call configure,FOLDER,OPTIONS) and $(call compile,FOLDER,TARGETS)
configure = cmake -S . -B $(1) --log-level=WARNING -DRELATE_BUILD_TESTS=OFF -DRELATE_BUILD_DQLITE=OFF \
  -DRELATE_BUILD_BENCH=OFF $(2)
compile = cmake --build $(1) --parallel $(JOBS) --target $(2)
# GCC warns falsely about instrumented code, and its runtimes fail to start where addresses are very random.
sanitized = -DRELATE_BUILD_TESTS=ON -DRELATE_WERROR=OFF -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1 -DRELATE_SANITIZE=$(1)
FIXED_ADDRESSES = $(shell setarch -R true 2>/dev/null && echo setarch -R)

.PHONY: all demo install test test-released test-asan test-tsan soak faults fuzz bench lint release test-platforms packages test-packages test-frameworks test-bindings dqlite cluster test-dqlite clean
.NOTPARALLEL:

all:
	@$(NEED)
	@$(call configure,$(BUILD))
	@$(call compile,$(BUILD),all)

demo: all
	@$(NEED) sqlite3
	@echo
	@sqlite3 -init /dev/null -batch -bail -cmd '.load $(BUILD)/relate' -cmd '.echo on' <scripts/demo.sql

install: all
	cmake --install $(BUILD) --prefix $(PREFIX)

test:
	@$(NEED) $(TEST_PACKAGES)
	@$(call configure,$(BUILD),-DRELATE_BUILD_TESTS=ON)
	@$(call compile,$(BUILD),all)
	$(CTEST) --test-dir $(BUILD)

test-released: all
	@$(NEED) git sqlite3 python3
	$(PYTHON) scripts/run_released_tests.py $(BUILD)/relate.so

test-asan:
	@$(NEED) $(TEST_PACKAGES)
	@$(call configure,$(BUILD)-asan,$(call sanitized,address$(COMMA)undefined))
	@$(FIXED_ADDRESSES) $(call compile,$(BUILD)-asan,all)
	$(FIXED_ADDRESSES) $(CTEST) --test-dir $(BUILD)-asan

test-tsan:
	@$(NEED) $(TEST_PACKAGES)
	@$(call configure,$(BUILD)-tsan,$(call sanitized,thread))
	@$(FIXED_ADDRESSES) $(call compile,$(BUILD)-tsan,threads_tests)
	$(FIXED_ADDRESSES) $(CTEST) --test-dir $(BUILD)-tsan --label-regex '^threads$$'

soak:
	@$(NEED) $(TEST_PACKAGES)
	@$(call configure,$(BUILD),-DRELATE_BUILD_TESTS=ON)
	@$(call compile,$(BUILD),model_tests tree_tests)
	RELATE_SEED=$(SEED) RELATE_REQUESTS=$(REQUESTS) $(BUILD)/tests/model_tests soak --durations yes
	RELATE_SEED=$(SEED) RELATE_REQUESTS=$$(($(REQUESTS) / 10 + 1)) $(BUILD)/tests/model_tests '[roles]' --durations yes
	$(BUILD)/tests/tree_tests '[soak]' --durations yes

faults:
	@$(NEED) $(TEST_PACKAGES)
	@$(call configure,$(BUILD),-DRELATE_BUILD_TESTS=ON)
	@$(call compile,$(BUILD),faults_tests races_tests)
	RELATE_FAULTS=$(FAULTS) $(BUILD)/tests/races_tests
	RELATE_FAULTS=$(FAULTS) $(BUILD)/tests/faults_tests --durations yes

fuzz:
	@$(NEED) $(TEST_PACKAGES) clang libclang-rt-dev
	@CC=clang CXX=clang++ $(call configure,$(BUILD)-fuzz,$(call sanitized,address$(COMMA)undefined) -DRELATE_BUILD_FUZZ=ON)
	@$(call compile,$(BUILD)-fuzz,relate_fuzzer)
	$(FIXED_ADDRESSES) fuzz/run.sh $(BUILD)-fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

bench:
	@$(NEED) libbenchmark-dev python3
	@$(call configure,$(BUILD),-DRELATE_BUILD_BENCH=ON)
	@$(call compile,$(BUILD),relate_bench $(if $(LIBRARY),,relate))
	@bench/run.sh $(BUILD)

node_modules: package.json
	@$(NEED) npm
	npm install --ignore-scripts --no-audit --no-fund --no-package-lock
	@touch $@

lint: node_modules
	@$(NEED) $(TEST_PACKAGES) clang-format clang-tidy shellcheck flake8 mypy rubocop php-codesniffer \
	  libdqlite-dev libbenchmark-dev
	@$(call configure,$(BUILD)-lint,-DCMAKE_BUILD_TYPE=None -DRELATE_UNITY=ON -DRELATE_BUILD_TESTS=ON -DRELATE_BUILD_DQLITE=ON \
	  -DRELATE_BUILD_BENCH=ON)
	@scripts/lint.sh $(BUILD)-lint $(LINTERS)

packages: all
	@$(NEED) dpkg-dev file python3-pip python3-setuptools python3-wheel npm
	$(PYTHON) scripts/make_packages.py $(BUILD) dist

release:
	@$(NEED) python3-pip python3-setuptools python3-wheel npm
	$(PYTHON) scripts/make_release.py $(BUILD)-release dist/release $(PLATFORMS)

test-platforms: release
	@$(NEED) sqlite3 binutils
	PYTHONPATH=$(abspath scripts) RELATE_PLATFORMS="$(PLATFORMS)" $(UNITTEST) tests/platforms

test-packages: packages node_modules
	@$(NEED) git sqlite3 python3-venv python3-apsw mypy
	$(UNITTEST) tests/packages

test-frameworks: all
	@$(NEED) python3 python3-django python3-sqlalchemy python3-alembic ruby ruby-activerecord ruby-sqlite3 npm \
	  php-cli php-sqlite3 php-illuminate-database php-illuminate-events
	$(PYTHON) tests/frameworks/run.py $(BUILD)/relate.so $(FRAMEWORKS)

BINDING_PACKAGES.sqlalchemy := python3-sqlalchemy
BINDING_PACKAGES.django := python3-django
BINDING_PACKAGES.node := npm
BINDING_PACKAGES.ruby := ruby ruby-sqlite3
BINDING_PACKAGES.rails := ruby ruby-sqlite3 ruby-activerecord
BINDING_PACKAGES.php := php-cli php-sqlite3
BINDING_PACKAGES.go := golang-go golang-github-mattn-go-sqlite3-dev
BINDING_PACKAGES.rust := cargo librust-rusqlite-dev
BINDING_PACKAGES.java := default-jdk-headless libxerial-sqlite-jdbc-java
chosen_packages = $(if $(BINDINGS),$(addprefix BINDING_PACKAGES.,$(BINDINGS)),$(filter BINDING_PACKAGES.%,$(.VARIABLES)))

test-bindings: all
	@$(NEED) python3 $(sort $(foreach list,$(chosen_packages),$($(list))))
	PYTHONPATH=tests $(PYTHON) tests/bindings/run.py $(BUILD)/relate.so $(BINDINGS)

dqlite:
	@$(NEED) libdqlite-dev go-dqlite python3
	@$(call configure,$(BUILD),-DRELATE_BUILD_DQLITE=ON)
	@$(call compile,$(BUILD),relate-dqlite-node)

cluster: dqlite
	$(PYTHON) packages/dqlite/cluster.py start $(BUILD)/relate-dqlite-node cluster-data

test-dqlite: dqlite
	PYTHONPATH=packages/dqlite $(UNITTEST) tests/dqlite

clean:
	rm -rf $(BUILD) $(addprefix $(BUILD)-,asan tsan fuzz lint release) dist
