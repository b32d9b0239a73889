project('platebend', 'c',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')
add_project_arguments('-D_DEFAULT_SOURCE', '-D_XOPEN_SOURCE=700',
  '-DPB_VERSION="@0@"'.format(meson.project_version()), language: 'c')
strict = ['-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla']

# SuiteSparse 5 has no pkg-config file. OpenBLAS comes first, so that CHOLMOD binds to it and not
# to whichever BLAS the system has chosen.
libraries = [
  dependency('openblas', include_type: 'system'),
  cc.find_library('cholmod', has_headers: 'suitesparse/cholmod.h'),
  cc.find_library('suitesparseconfig'),
  dependency('openmp'),
  dependency('threads'),
  dependency('libconfig'),
  dependency('jansson'),
  dependency('gmp'),
  cc.find_library('m'),
]
python = find_program('python3')
includes = include_directories('include', 'src')

sources = []
api_sources = []
cli_sources = []
foreach folder : ['base', 'model', 'mesh', 'elements', 'assembly', 'solve', 'results', 'analysis',
                  'io', 'api', 'cli']
  subdir('src' / folder)
endforeach

core = static_library('platebend-core', sources,
  c_args: strict, include_directories: includes, dependencies: libraries,
  gnu_symbol_visibility: 'hidden')
core_dependency = declare_dependency(
  link_with: core, include_directories: includes, dependencies: libraries)
program = executable('platebend', cli_sources,
  c_args: strict, dependencies: core_dependency, install: true)

# The soname changes only if something is taken from platebend.h, or changes its meaning.
library = shared_library('platebend', api_sources,
  c_args: strict, dependencies: core_dependency,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'src/api/exports.map',
  link_depends: 'src/api/exports.map',
  version: meson.project_version(), soversion: 0, install: true)

subdir('packaging')
subdir('benchmarks/speed')
subdir('tests')
subdir('benchmarks/honesty')
