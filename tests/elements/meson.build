tests += [
  'elements/exact/test_families',
  'elements/exact/test_requirements',
  'elements/exact/test_solver_agreement',
  'elements/test_one_cell',
  'elements/test_whole_plate',
  'elements/test_thick',
]
