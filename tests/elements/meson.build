tests += [
  'elements/exact/test_families',
  'elements/exact/test_requirements',
  'elements/exact/test_solver_agreement',
]
