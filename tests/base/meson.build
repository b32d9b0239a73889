tests += [
  'base/test_blas',
  'base/test_error',
  'base/test_parallel',
  'base/test_quadrature',
]
