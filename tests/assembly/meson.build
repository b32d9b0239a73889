tests += [
  'assembly/test_materials',
  'assembly/test_paths',
  'assembly/terms/test_springs',
  'assembly/test_walls',
  'assembly/test_loads',
  'assembly/test_supports',
  'assembly/test_system',
  'assembly/test_within_cells',
]
