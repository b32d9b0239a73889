tests += [
  'solve/test_factor',
  'solve/test_round_off',
]
