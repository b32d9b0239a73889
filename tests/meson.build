cmocka = dependency('cmocka', required: false, disabler: true)

# Each folder lists its test programs in `tests`; `support` holds what they share.
tests = []
support_sources = []
foreach folder : ['support', 'base', 'model', 'mesh', 'elements', 'assembly', 'solve', 'results',
                  'analysis', 'io', 'cli']
  subdir(folder)
endforeach

support = static_library('test-support', support_sources,
  dependencies: [core_dependency, cmocka], build_by_default: false)

foreach name : tests
  test(name,
    executable(name.underscorify(), name + '.c',
      link_with: support, dependencies: [core_dependency, cmocka], build_by_default: false),
    env: {'PLATEBEND': program.full_path(), 'PLATEBEND_ROOT': meson.project_source_root()},
    depends: program,
    timeout: 900)
endforeach
