executable('baseline', 'baseline.c',
  c_args: strict, dependencies: core_dependency, build_by_default: false)
