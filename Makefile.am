AM_CPPFLAGS = $(FEATURES) -I$(srcdir)/include -I$(srcdir)/tests \
	$(CURSES_CFLAGS) $(LIBPNG_CFLAGS) $(JANSSON_CFLAGS) $(CMOCKA_CFLAGS) $(VTERM_CFLAGS)
# Without fused multiply-adds, one seed gives one picture on every processor.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off \
	-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
ARFLAGS = cr

# The program ------------------------------------------------------------------------------------

bin_PROGRAMS = frond
frond_SOURCES = src/cli/main.c
frond_LDADD = $(noinst_LIBRARIES) $(CURSES_LIBS) $(LIBPNG_LIBS) $(JANSSON_LIBS)

noinst_LIBRARIES = libfrond.a
libfrond_a_SOURCES = \
	src/base/clock.c \
	src/base/error.c \
	src/base/file.c \
	src/base/memory.c \
	src/base/number.c \
	src/base/text.c \
	src/chaos/attractor.c \
	src/chaos/cover.c \
	src/chaos/density.c \
	src/chaos/fractal.c \
	src/chaos/game.c \
	src/chaos/kernel.c \
	src/chaos/lanes.c \
	src/chaos/locate.c \
	src/chaos/mutant.c \
	src/chaos/piece.c \
	src/chaos/plan.c \
	src/chaos/render.c \
	src/chaos/thin.c \
	src/chaos/view.c \
	src/ifs/affine.c \
	src/ifs/check.c \
	src/ifs/hull.c \
	src/ifs/polygon.c \
	src/ifs/preset.c \
	src/ifs/table.c \
	src/io/cells.c \
	src/io/collection.c \
	src/io/decode.c \
	src/io/draft.c \
	src/io/entries.c \
	src/io/extent.c \
	src/io/field.c \
	src/io/header.c \
	src/io/json.c \
	src/io/layout.c \
	src/io/recovery.c \
	src/io/remark.c \
	src/io/reshape.c \
	src/io/runs.c \
	src/io/save.c \
	src/io/sheet.c \
	src/io/span.c \
	src/io/splice.c \
	src/io/split.c \
	src/io/weights.c \
	src/io/words.c \
	src/paint/frame.c \
	src/ui/bands.c \
	src/ui/decoder.c \
	src/ui/display.c \
	src/ui/environment.c \
	src/ui/pacer.c \
	src/ui/sequence.c \
	src/ui/signals.c \
	src/ui/terminal.c \
	src/ui/terminfo.c \
	src/ui/tty.c

noinst_HEADERS = \
	include/frond/app/event.h \
	include/frond/base/clock.h \
	include/frond/base/error.h \
	include/frond/base/file.h \
	include/frond/base/memory.h \
	include/frond/base/number.h \
	include/frond/base/text.h \
	include/frond/chaos/attractor.h \
	include/frond/chaos/cover.h \
	include/frond/chaos/density.h \
	include/frond/chaos/fractal.h \
	include/frond/chaos/game.h \
	include/frond/chaos/kernel.h \
	include/frond/chaos/lanes.h \
	include/frond/chaos/locate.h \
	include/frond/chaos/mutant.h \
	include/frond/chaos/piece.h \
	include/frond/chaos/plan.h \
	include/frond/chaos/random.h \
	include/frond/chaos/render.h \
	include/frond/chaos/thin.h \
	include/frond/chaos/view.h \
	include/frond/ifs/affine.h \
	include/frond/ifs/check.h \
	include/frond/ifs/hull.h \
	include/frond/ifs/polygon.h \
	include/frond/ifs/preset.h \
	include/frond/ifs/table.h \
	include/frond/io/cells.h \
	include/frond/io/collection.h \
	include/frond/io/decode.h \
	include/frond/io/draft.h \
	include/frond/io/entries.h \
	include/frond/io/extent.h \
	include/frond/io/field.h \
	include/frond/io/format.h \
	include/frond/io/header.h \
	include/frond/io/json.h \
	include/frond/io/layout.h \
	include/frond/io/recovery.h \
	include/frond/io/remark.h \
	include/frond/io/reshape.h \
	include/frond/io/runs.h \
	include/frond/io/save.h \
	include/frond/io/sheet.h \
	include/frond/io/span.h \
	include/frond/io/splice.h \
	include/frond/io/split.h \
	include/frond/io/weights.h \
	include/frond/io/words.h \
	include/frond/paint/colour.h \
	include/frond/paint/frame.h \
	include/frond/ui/bands.h \
	include/frond/ui/decoder.h \
	include/frond/ui/display.h \
	include/frond/ui/environment.h \
	include/frond/ui/pacer.h \
	include/frond/ui/sequence.h \
	include/frond/ui/signals.h \
	include/frond/ui/terminal.h \
	include/frond/ui/terminfo.h \
	include/frond/ui/tty.h

# The kernel again for wider vectors. Nothing else gets these flags, so frond runs on any x86-64.
if X86_KERNELS
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = src/chaos/lanes.c
libavx2_a_CFLAGS = $(AM_CFLAGS) -mavx2 -DLANES_RUN=lanes_run_avx2
libavx512_a_SOURCES = src/chaos/lanes.c
libavx512_a_CFLAGS = $(AM_CFLAGS) -mavx512f -mavx512dq -DLANES_RUN=lanes_run_avx512
endif

EXTRA_DIST = \
	LICENSE \
	src/run \
	src/setup.sh \
	tests/fuzz/decoder.c \
	tests/run \
	tests/tally.awk

# Tests and benchmarks: each is one program, made from the .c file of its name --------------------

test_programs = \
	tests/unit/bands \
	tests/unit/decoder \
	tests/unit/pacer

bench_programs =

support_sources = \
	tests/support/command.c \
	tests/support/command.h \
	tests/support/emulator.c \
	tests/support/emulator.h \
	tests/support/launch.c \
	tests/support/launch.h \
	tests/support/pty.c \
	tests/support/pty.h \
	tests/support/scratch.c \
	tests/support/scratch.h \
	tests/support/screen.c \
	tests/support/screen.h \
	tests/support/snapshot.c \
	tests/support/snapshot.h \
	tests/support/unit.h

LDADD = libsupport.a $(frond_LDADD) $(CMOCKA_LIBS) $(VTERM_LIBS)
EXTRA_PROGRAMS = $(bench_programs)
CLEANFILES = $(bench_programs) fuzzer
TEST_SETTINGS = FROND=./frond$(EXEEXT) FROND_SOURCE_DIR='$(srcdir)'
AM_TESTS_ENVIRONMENT = export $(TEST_SETTINGS);

if CAN_TEST
check_LIBRARIES = libsupport.a
libsupport_a_SOURCES = $(support_sources)
check_PROGRAMS = $(test_programs)
TESTS = $(test_programs)
else
check-local:
	@echo 'The tests need cmocka and libvterm (libcmocka-dev, libvterm-dev).' >&2
	@echo 'Install them and run configure again.' >&2
	@false
endif

# Counts the test cases of the last `make check`.
tally:
	@awk -f $(srcdir)/tests/tally.awk $(TEST_LOGS)

# For tools that read the source, such as clang-tidy.
compiler-flags:
	@printf '%s\n' $(DEFS) $(AM_CPPFLAGS) $(AM_CFLAGS)

bench-programs: frond$(EXEEXT) $(bench_programs)

bench: bench-programs
	@for program in $(bench_programs); do $(TEST_SETTINGS) ./$$program || exit; done

bench-ssh: frond$(EXEEXT) tests/bench/ssh$(EXEEXT)
	@$(TEST_SETTINGS) tests/bench/ssh$(EXEEXT)

# Needs clang. FUZZ_FLAGS go to libFuzzer.
FUZZ_FLAGS = -max_total_time=180
fuzz-decoder:
	cd $(srcdir) && clang -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		$(FEATURES) -Iinclude -o '$(abs_builddir)/fuzzer' tests/fuzz/decoder.c \
		src/ui/decoder.c src/ui/sequence.c src/base/memory.c src/base/text.c
	./fuzzer $(FUZZ_FLAGS)

.PHONY: tally compiler-flags bench-programs bench bench-ssh fuzz-decoder
