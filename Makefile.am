AM_CPPFLAGS = $(FEATURES) -I$(srcdir)/include -I$(srcdir)/tests \
	$(CURSES_CFLAGS) $(LIBPNG_CFLAGS) $(LIBJPEG_CFLAGS) $(GIFLIB_CFLAGS) $(JANSSON_CFLAGS) \
	$(CMOCKA_CFLAGS) $(VTERM_CFLAGS)
# Without fused multiply-adds, one seed gives one picture on every processor.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off $(ARITHMETIC) \
	-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
ARFLAGS = cr

# The program ------------------------------------------------------------------------------------

bin_PROGRAMS = frond
frond_SOURCES = src/cli/main.c
frond_LDADD = $(noinst_LIBRARIES) $(CURSES_LIBS) $(LIBPNG_LIBS) $(LIBJPEG_LIBS) \
	$(GIFLIB_LIBS) $(JANSSON_LIBS)

noinst_LIBRARIES = libfrond.a
libfrond_a_SOURCES = \
	src/base/clock.c \
	src/base/error.c \
	src/base/expression.c \
	src/base/file.c \
	src/base/memory.c \
	src/base/number.c \
	src/base/shell.c \
	src/base/text.c \
	src/base/thread.c \
	src/chaos/attractor.c \
	src/chaos/cover.c \
	src/chaos/density.c \
	src/chaos/fractal.c \
	src/chaos/game.c \
	src/chaos/growth.c \
	src/chaos/history.c \
	src/chaos/kernel.c \
	src/chaos/lanes.c \
	src/chaos/lattice.c \
	src/chaos/locate.c \
	src/chaos/morph.c \
	src/chaos/mutant.c \
	src/chaos/piece.c \
	src/chaos/plan.c \
	src/chaos/pose.c \
	src/chaos/render.c \
	src/chaos/view.c \
	src/cli/option_rows.c \
	src/cli/options.c \
	src/cli/print_pixels.c \
	src/cli/report.c \
	src/cli/setup.c \
	src/export/arguments.c \
	src/export/export.c \
	src/export/frames.c \
	src/export/gif.c \
	src/export/graphics.c \
	src/export/job.c \
	src/export/png.c \
	src/export/sixel.c \
	src/fit/anatomy.c \
	src/fit/collage.c \
	src/fit/evolution.c \
	src/fit/fern.c \
	src/fit/fit.c \
	src/fit/leaflets.c \
	src/fit/midrib.c \
	src/fit/paper.c \
	src/fit/rays.c \
	src/fit/score.c \
	src/fit/search.c \
	src/fit/segment.c \
	src/fit/silhouette.c \
	src/fit/subject.c \
	src/fit/tracing.c \
	src/formats/candidate.c \
	src/formats/collection.c \
	src/formats/files/flame.c \
	src/formats/files/fractint.c \
	src/formats/files/json.c \
	src/formats/files/loss.c \
	src/formats/files/splice.c \
	src/formats/format.c \
	src/formats/photo/exif.c \
	src/formats/photo/jpeg.c \
	src/formats/photo/png.c \
	src/formats/photo/read.c \
	src/formats/photo/stream.c \
	src/formats/photo/thumbnail.c \
	src/formats/reader.c \
	src/formats/resolve/hints.c \
	src/formats/resolve/order.c \
	src/formats/resolve/resolve.c \
	src/formats/resolve/weights.c \
	src/formats/rows/body.c \
	src/formats/rows/cells.c \
	src/formats/rows/columns.c \
	src/formats/rows/header.c \
	src/formats/rows/page.c \
	src/formats/rows/reshape.c \
	src/formats/rows/rows.c \
	src/formats/rows/sheet.c \
	src/formats/rows/words.c \
	src/formats/save.c \
	src/formats/source/arrays.c \
	src/formats/source/audit.c \
	src/formats/source/blocks.c \
	src/formats/source/branches.c \
	src/formats/source/chances.c \
	src/formats/source/equations.c \
	src/formats/source/groups.c \
	src/formats/source/maps.c \
	src/formats/source/mentions.c \
	src/formats/source/source.c \
	src/formats/text/decode.c \
	src/formats/text/names.c \
	src/formats/text/span.c \
	src/formats/text/tokens.c \
	src/ifs/affine.c \
	src/ifs/check.c \
	src/ifs/dimension.c \
	src/ifs/hull.c \
	src/ifs/motion.c \
	src/ifs/plant.c \
	src/ifs/polygon.c \
	src/ifs/preset.c \
	src/ifs/table.c \
	src/model/catalog.c \
	src/model/cells.c \
	src/model/difference.c \
	src/model/document.c \
	src/model/origin.c \
	src/model/recovery.c \
	src/modes/chooser.c \
	src/modes/coefficients.c \
	src/modes/copies.c \
	src/modes/editor.c \
	src/modes/editor_maps.c \
	src/modes/editor_numbers.c \
	src/modes/editor_panel.c \
	src/modes/editor_picture.c \
	src/modes/editor_typing.c \
	src/modes/fitting.c \
	src/modes/live.c \
	src/modes/pages.c \
	src/modes/playing.c \
	src/modes/prompt.c \
	src/modes/real_pixels.c \
	src/modes/save.c \
	src/modes/seasons.c \
	src/modes/step.c \
	src/modes/step_panel.c \
	src/modes/step_picture.c \
	src/modes/viewer.c \
	src/modes/write.c \
	src/paint/animation.c \
	src/paint/annotation.c \
	src/paint/appearance.c \
	src/paint/autumn.c \
	src/paint/colour.c \
	src/paint/copies.c \
	src/paint/dots.c \
	src/paint/font.c \
	src/paint/frame.c \
	src/paint/glyphs.c \
	src/paint/leaflets.c \
	src/paint/marks.c \
	src/paint/palette.c \
	src/paint/picture.c \
	src/paint/pixels.c \
	src/paint/raster.c \
	src/paint/shader.c \
	src/paint/sketch.c \
	src/paint/slide.c \
	src/paint/stencil.c \
	src/paint/stroke.c \
	src/term/abilities.c \
	src/term/decoder.c \
	src/term/display.c \
	src/term/environment.c \
	src/term/frame_diff.c \
	src/term/pacer.c \
	src/term/sequence.c \
	src/term/signals.c \
	src/term/terminal.c \
	src/term/terminfo.c \
	src/term/tty.c \
	src/ui/app.c \
	src/ui/bars.c \
	src/ui/guest.c \
	src/ui/layout.c \
	src/ui/line.c \
	src/ui/loop.c \
	src/ui/mode.c \
	src/ui/navigation.c \
	src/ui/screen.c \
	src/ui/viewport.c \
	src/ui/watch.c \
	src/ui/writer.c

noinst_HEADERS = \
	include/frond/base/ascii.h \
	include/frond/base/clock.h \
	include/frond/base/error.h \
	include/frond/base/expression.h \
	include/frond/base/file.h \
	include/frond/base/memory.h \
	include/frond/base/number.h \
	include/frond/base/random.h \
	include/frond/base/shell.h \
	include/frond/base/text.h \
	include/frond/base/thread.h \
	include/frond/chaos/attractor.h \
	include/frond/chaos/cover.h \
	include/frond/chaos/density.h \
	include/frond/chaos/fractal.h \
	include/frond/chaos/game.h \
	include/frond/chaos/growth.h \
	include/frond/chaos/history.h \
	include/frond/chaos/kernel.h \
	include/frond/chaos/lanes.h \
	include/frond/chaos/lattice.h \
	include/frond/chaos/locate.h \
	include/frond/chaos/morph.h \
	include/frond/chaos/mutant.h \
	include/frond/chaos/piece.h \
	include/frond/chaos/plan.h \
	include/frond/chaos/pose.h \
	include/frond/chaos/render.h \
	include/frond/chaos/view.h \
	include/frond/cli/options.h \
	include/frond/cli/print_pixels.h \
	include/frond/cli/report.h \
	include/frond/cli/setup.h \
	include/frond/export/arguments.h \
	include/frond/export/export.h \
	include/frond/export/frames.h \
	include/frond/export/gif.h \
	include/frond/export/graphics.h \
	include/frond/export/job.h \
	include/frond/export/png.h \
	include/frond/export/sixel.h \
	include/frond/fit/anatomy.h \
	include/frond/fit/collage.h \
	include/frond/fit/evolution.h \
	include/frond/fit/fern.h \
	include/frond/fit/fit.h \
	include/frond/fit/leaflets.h \
	include/frond/fit/midrib.h \
	include/frond/fit/paper.h \
	include/frond/fit/photo.h \
	include/frond/fit/rays.h \
	include/frond/fit/score.h \
	include/frond/fit/search.h \
	include/frond/fit/segment.h \
	include/frond/fit/silhouette.h \
	include/frond/fit/subject.h \
	include/frond/fit/tracing.h \
	include/frond/fit/vector.h \
	include/frond/formats/candidate.h \
	include/frond/formats/collection.h \
	include/frond/formats/files/flame.h \
	include/frond/formats/files/fractint.h \
	include/frond/formats/files/json.h \
	include/frond/formats/files/loss.h \
	include/frond/formats/files/splice.h \
	include/frond/formats/format.h \
	include/frond/formats/limits.h \
	include/frond/formats/photo/read.h \
	include/frond/formats/photo/stages.h \
	include/frond/formats/reader.h \
	include/frond/formats/resolve/resolve.h \
	include/frond/formats/rows/rows.h \
	include/frond/formats/rows/sheet.h \
	include/frond/formats/rows/stages.h \
	include/frond/formats/save.h \
	include/frond/formats/source/source.h \
	include/frond/formats/source/stages.h \
	include/frond/formats/text/decode.h \
	include/frond/formats/text/names.h \
	include/frond/formats/text/span.h \
	include/frond/formats/text/tokens.h \
	include/frond/ifs/affine.h \
	include/frond/ifs/check.h \
	include/frond/ifs/dimension.h \
	include/frond/ifs/hull.h \
	include/frond/ifs/motion.h \
	include/frond/ifs/plant.h \
	include/frond/ifs/polygon.h \
	include/frond/ifs/preset.h \
	include/frond/ifs/table.h \
	include/frond/model/catalog.h \
	include/frond/model/cells.h \
	include/frond/model/difference.h \
	include/frond/model/document.h \
	include/frond/model/origin.h \
	include/frond/model/recovery.h \
	include/frond/modes/coefficients.h \
	include/frond/modes/editor.h \
	include/frond/modes/modes.h \
	include/frond/modes/playing.h \
	include/frond/modes/step.h \
	include/frond/paint/animation.h \
	include/frond/paint/annotation.h \
	include/frond/paint/appearance.h \
	include/frond/paint/autumn.h \
	include/frond/paint/colour.h \
	include/frond/paint/copies.h \
	include/frond/paint/dots.h \
	include/frond/paint/font.h \
	include/frond/paint/frame.h \
	include/frond/paint/glyphs.h \
	include/frond/paint/leaflets.h \
	include/frond/paint/marks.h \
	include/frond/paint/palette.h \
	include/frond/paint/picture.h \
	include/frond/paint/pixels.h \
	include/frond/paint/raster.h \
	include/frond/paint/shader.h \
	include/frond/paint/sketch.h \
	include/frond/paint/slide.h \
	include/frond/paint/stencil.h \
	include/frond/paint/stroke.h \
	include/frond/term/abilities.h \
	include/frond/term/decoder.h \
	include/frond/term/display.h \
	include/frond/term/environment.h \
	include/frond/term/event.h \
	include/frond/term/frame_diff.h \
	include/frond/term/pacer.h \
	include/frond/term/sequence.h \
	include/frond/term/signals.h \
	include/frond/term/terminal.h \
	include/frond/term/terminfo.h \
	include/frond/term/tty.h \
	include/frond/ui/app.h \
	include/frond/ui/bars.h \
	include/frond/ui/guest.h \
	include/frond/ui/layout.h \
	include/frond/ui/line.h \
	include/frond/ui/loop.h \
	include/frond/ui/mode.h \
	include/frond/ui/navigation.h \
	include/frond/ui/screen.h \
	include/frond/ui/viewport.h \
	include/frond/ui/watch.h \
	include/frond/ui/writer.h

# The kernel again for wider vectors. Nothing else gets these flags, so frond runs on any x86-64.
if X86_KERNELS
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = src/chaos/lanes.c
libavx2_a_CFLAGS = $(AM_CFLAGS) -mavx2 -DLANES_RUN=lanes_run_avx2
libavx512_a_SOURCES = src/chaos/lanes.c
libavx512_a_CFLAGS = $(AM_CFLAGS) -mavx512f -mavx512dq -DLANES_RUN=lanes_run_avx512
endif

dist_man1_MANS = src/doc/frond.1
dist_doc_DATA = \
	src/doc/code.md \
	src/doc/formats.md \
	src/doc/how-it-works.md \
	src/doc/lesson.md \
	src/doc/performance.md \
	src/doc/pictures.md \
	src/doc/pixels.png \
	src/doc/terminals.md

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_bashcompletion_DATA = src/completions/frond.bash
dist_zshcompletion_DATA = src/completions/_frond
dist_fishcompletion_DATA = src/completions/frond.fish

EXTRA_DIST = \
	LICENSE \
	README.md \
	src/doc/editor.png \
	src/doc/fitted.png \
	src/doc/frond.jpg \
	src/doc/pictures.sh \
	src/doc/rounds.gif \
	src/doc/slide.png \
	src/doc/step.png \
	src/doc/viewer.png \
	src/doc/year.gif \
	src/run \
	src/setup.sh \
	tests/data/.gitattributes \
	tests/data/forms/bare.txt \
	tests/data/forms/c-array.txt \
	tests/data/forms/decimal-commas.txt \
	tests/data/forms/excel-semicolons.csv \
	tests/data/forms/excel-unicode.txt \
	tests/data/forms/fractint.ifs \
	tests/data/forms/javascript.txt \
	tests/data/forms/markdown.md \
	tests/data/forms/matlab-one-line.txt \
	tests/data/forms/matlab.txt \
	tests/data/forms/numpy-print.txt \
	tests/data/forms/numpy-savetxt.txt \
	tests/data/forms/objects.json \
	tests/data/forms/pandas-index.csv \
	tests/data/forms/pandas-unnamed.csv \
	tests/data/forms/python-dicts.txt \
	tests/data/forms/python-one-line.txt \
	tests/data/forms/python.txt \
	tests/data/forms/r-print-frame.txt \
	tests/data/forms/r-print-matrix.txt \
	tests/data/forms/r-rbind.txt \
	tests/data/forms/r-vectors.txt \
	tests/data/forms/r-write-csv.csv \
	tests/data/forms/r-write-table-tabs.txt \
	tests/data/forms/r-write-table.txt \
	tests/data/forms/reordered.csv \
	tests/data/forms/rows.json \
	tests/data/forms/sideways.csv \
	tests/data/forms/wikipedia-spaces.txt \
	tests/data/forms/wikipedia-tabs.txt \
	tests/data/programs.json \
	tests/data/programs/angle-ignored.py \
	tests/data/programs/array-then-code.m \
	tests/data/programs/axis-limits-as-map.m \
	tests/data/programs/axis-maps-dropped.py \
	tests/data/programs/axis-maps-only.py \
	tests/data/programs/code-on-one-line.txt \
	tests/data/programs/colour-is-no-p.py \
	tests/data/programs/counted-blocks.txt \
	tests/data/programs/differ-in-p.py \
	tests/data/programs/expression-cut.js \
	tests/data/programs/expression-tail.py \
	tests/data/programs/first-map-symbolic.py \
	tests/data/programs/greater-than.py \
	tests/data/programs/half-map-bare-x.R \
	tests/data/programs/half-map-prose.md \
	tests/data/programs/high-minus.apl \
	tests/data/programs/label-like-total.txt \
	tests/data/programs/last-map-curved.py \
	tests/data/programs/linear.flame \
	tests/data/programs/macro-tables-merged.c \
	tests/data/programs/ocaml-arrays.ml \
	tests/data/programs/own-label.ifs \
	tests/data/programs/p-from-markup.html \
	tests/data/programs/p-of-another-table.js \
	tests/data/programs/plot-line-not-affine.bas \
	tests/data/programs/prefix.scm \
	tests/data/programs/program-twice.py \
	tests/data/programs/range-of-fifty.py \
	tests/data/programs/scale-angle-calls.py \
	tests/data/programs/scale-angle-rows.java \
	tests/data/programs/scale-angle.csv \
	tests/data/programs/svg-matrix-order.svg \
	tests/data/programs/symbolic-map-dropped.js \
	tests/data/programs/tables-split-late.m \
	tests/data/programs/thresholds-in-list.R \
	tests/data/programs/transposed-rows.py \
	tests/data/programs/wrapped-maps.json \
	tests/data/reference/README.md \
	tests/data/reference/autumn-points.csv \
	tests/data/reference/dots-leaf-1e12.pbm \
	tests/data/reference/dots-leaf-1e5.pbm \
	tests/data/reference/dots-stem-gap-1e5.pbm \
	tests/data/reference/dots-tip-1e9.pbm \
	tests/data/reference/dots-whole.pbm \
	tests/data/screens/chooser.txt \
	tests/data/screens/command-step.txt \
	tests/data/screens/command.txt \
	tests/data/screens/copies-late.txt \
	tests/data/screens/copies.txt \
	tests/data/screens/editor-angles.txt \
	tests/data/screens/editor-broken.txt \
	tests/data/screens/editor-new.txt \
	tests/data/screens/editor-typing.txt \
	tests/data/screens/editor.txt \
	tests/data/screens/help-editor.txt \
	tests/data/screens/help.txt \
	tests/data/screens/prompt.txt \
	tests/data/screens/question.txt \
	tests/data/screens/seasons-painted.txt \
	tests/data/screens/seasons.txt \
	tests/data/screens/step-forced.txt \
	tests/data/screens/step-hidden.txt \
	tests/data/screens/step-twin.txt \
	tests/data/screens/step.txt \
	tests/data/screens/viewer-ascii.txt \
	tests/data/screens/viewer-blocks.txt \
	tests/data/screens/viewer-empty.txt \
	tests/data/screens/viewer-light.txt \
	tests/data/screens/viewer-outlines.txt \
	tests/data/screens/viewer-triangle.txt \
	tests/data/screens/viewer-zoomed.txt \
	tests/data/screens/viewer.txt \
	tests/data/tables/column-major.txt \
	tests/data/tables/equations-prose.txt \
	tests/data/tables/equations.txt \
	tests/data/tables/letters-redefined-named.txt \
	tests/data/tables/letters-redefined.csv \
	tests/data/tables/linear.flame \
	tests/data/tables/matlab-matrices.txt \
	tests/data/tables/offsets-third.txt \
	tests/data/tables/p-apart.txt \
	tests/data/tables/page-with-tex.txt \
	tests/data/tables/parallel.json \
	tests/data/tables/preamble.txt \
	tests/data/tables/r-matrices.txt \
	tests/data/tables/scale-angle-unturned.txt \
	tests/data/tables/scale-angle.txt \
	tests/data/tables/systems.json \
	tests/data/tables/tabular.tex \
	tests/data/tables/three-by-three.txt \
	tests/data/tables/total-row.csv \
	tests/data/tables/two-by-three.txt \
	tests/data/tables/two-tables.txt \
	tests/data/tables/x-and-y-rows.txt \
	tests/data/version-1/sample.csv \
	tests/data/version-1/sample.ifs \
	tests/data/version-1/sample.json \
	tests/data/walks/far-spiral.csv \
	tests/data/walks/fern-1.1.csv \
	tests/data/walks/fern-a1.01.csv \
	tests/data/walks/heavy-tail.csv \
	tests/data/walks/no-fixed-point.csv \
	tests/data/walks/rare-leaflet.csv \
	tests/data/walks/slowline.csv \
	tests/data/walks/spiral-0.999.csv \
	tests/data/walks/stretchy3.csv \
	tests/data/walks/stretchy5.csv \
	tests/data/walks/two-spirals.csv \
	tests/data/walks/uneven-0.001.csv \
	tests/fuzz/decoder.c \
	tests/fuzz/expression.c \
	tests/fuzz/reader.c \
	tests/run \
	tests/tally.awk

# Tests and benchmarks: each is one program, made from the .c file of its name --------------------

test_programs = \
	tests/command/files \
	tests/command/leaflets \
	tests/command/moments \
	tests/command/outputs \
	tests/command/pictures \
	tests/command/products \
	tests/command/slides \
	tests/screen/editor \
	tests/screen/ending \
	tests/screen/expected \
	tests/screen/fitting \
	tests/screen/guest \
	tests/screen/handling \
	tests/screen/keeping \
	tests/screen/live \
	tests/screen/monkey \
	tests/screen/multiplexers \
	tests/screen/pixels \
	tests/screen/remote \
	tests/screen/saving \
	tests/screen/spreadsheet \
	tests/screen/starting \
	tests/screen/stepping \
	tests/screen/traffic \
	tests/screen/viewer \
	tests/unit/animation \
	tests/unit/audit \
	tests/unit/base \
	tests/unit/collection \
	tests/unit/colours \
	tests/unit/decoder \
	tests/unit/display \
	tests/unit/editing \
	tests/unit/file \
	tests/unit/fit \
	tests/unit/fit_stages \
	tests/unit/font \
	tests/unit/formats \
	tests/unit/frame_diff \
	tests/unit/geometry \
	tests/unit/history \
	tests/unit/ifs \
	tests/unit/manual \
	tests/unit/pacer \
	tests/unit/photo \
	tests/unit/plain \
	tests/unit/recovery \
	tests/unit/render \
	tests/unit/save \
	tests/unit/source \
	tests/unit/stencil \
	tests/unit/variety \
	tests/unit/zoom

bench_programs = \
	tests/bench/feel \
	tests/bench/fit \
	tests/bench/live \
	tests/bench/reading \
	tests/bench/speed

support_sources = \
	tests/support/command.c \
	tests/support/command.h \
	tests/support/drawing.c \
	tests/support/drawing.h \
	tests/support/emulator.c \
	tests/support/emulator.h \
	tests/support/graphics.c \
	tests/support/graphics.h \
	tests/support/image.c \
	tests/support/image.h \
	tests/support/launch.c \
	tests/support/launch.h \
	tests/support/photograph.c \
	tests/support/photograph.h \
	tests/support/pty.c \
	tests/support/pty.h \
	tests/support/reference.c \
	tests/support/reference.h \
	tests/support/relay.c \
	tests/support/relay.h \
	tests/support/scratch.c \
	tests/support/scratch.h \
	tests/support/screen.c \
	tests/support/screen.h \
	tests/support/server.c \
	tests/support/server.h \
	tests/support/snapshot.c \
	tests/support/snapshot.h \
	tests/support/tables.c \
	tests/support/tables.h \
	tests/support/unit.h \
	tests/support/usage.c \
	tests/support/usage.h \
	tests/support/yardstick.c \
	tests/support/yardstick.h

LDADD = libsupport.a $(frond_LDADD) $(CMOCKA_LIBS) $(VTERM_LIBS)
EXTRA_PROGRAMS = $(bench_programs) tests/bench/ssh
CLEANFILES = $(EXTRA_PROGRAMS) compile_flags.txt fuzzer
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

# For clang-tidy and clangd.
compile_flags.txt: Makefile
	printf '%s\n' $(DEFS) $(AM_CPPFLAGS) $(AM_CFLAGS) >$@

bench-programs: frond$(EXEEXT) $(EXTRA_PROGRAMS)

bench: bench-programs
	@for program in $(bench_programs); do $(TEST_SETTINGS) ./$$program || exit; done

bench-ssh: frond$(EXEEXT) tests/bench/ssh$(EXEEXT)
	@$(TEST_SETTINGS) tests/bench/ssh$(EXEEXT)

# Needs clang. FUZZ_FLAGS go to libFuzzer. Each target names the sources that the fuzzer is to
# watch, and takes what else they call from the library.
FUZZ_FLAGS = -max_total_time=180
FUZZ_BUILD = clang -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	$(FEATURES) $(DEFS) -I$(srcdir)/include -o fuzzer $(srcdir)/src/base/*.c

fuzz-decoder: $(noinst_LIBRARIES)
	$(FUZZ_BUILD) $(srcdir)/tests/fuzz/decoder.c $(srcdir)/src/term/abilities.c \
		$(srcdir)/src/term/decoder.c $(srcdir)/src/term/sequence.c $(frond_LDADD) $(LIBS)
	./fuzzer $(FUZZ_FLAGS)

fuzz-expression: $(noinst_LIBRARIES)
	$(FUZZ_BUILD) $(srcdir)/tests/fuzz/expression.c $(frond_LDADD) $(LIBS)
	./fuzzer $(FUZZ_FLAGS)

fuzz-reader: $(noinst_LIBRARIES)
	$(FUZZ_BUILD) $(srcdir)/tests/fuzz/reader.c $(srcdir)/src/ifs/*.c $(srcdir)/src/formats/*.c \
		$(srcdir)/src/formats/*/*.c $(frond_LDADD) $(LIBS)
	mkdir -p corpus
	./fuzzer $(FUZZ_FLAGS) corpus $(srcdir)/tests/data/forms $(srcdir)/tests/data/tables \
		$(srcdir)/tests/data/programs $(srcdir)/tests/data/version-1

.PHONY: tally bench-programs bench bench-ssh fuzz-decoder fuzz-expression fuzz-reader
