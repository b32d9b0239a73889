honesty = executable('honesty',
  'closed_forms.c',
  'finer.c',
  'footings.c',
  'levy.c',
  'main.c',
  'polar.c',
  'problem.c',
  'rectangles.c',
  'report.c',
  'rings.c',
  'score.c',
  'sectors.c',
  'series.c',
  'truth.c',
  c_args: strict, dependencies: core_dependency, build_by_default: false)

benchmark('honesty', honesty, timeout: 3600)
test('benchmarks/honesty', honesty, args: ['--count', '10', '--tolerance', '1e-3'], timeout: 900)
