tests += [
  'results/test_design',
  'results/test_results',
]
