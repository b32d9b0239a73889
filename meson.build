project('platebend', 'c',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')
standards = ['-D_DEFAULT_SOURCE', '-D_XOPEN_SOURCE=700']
add_project_arguments(standards, '-DPB_VERSION="@0@"'.format(meson.project_version()),
  language: 'c')
# Neither changes a result. The first lets square roots be taken in vector registers, and the second
# quiets a note on calls that base/lanes.h never makes.
add_project_arguments(cc.get_supported_arguments('-fno-math-errno', '-Wno-psabi'), language: 'c')
strict = ['-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla']
# Newer Clang's -Wconversion objects to an enum's constant in a formula, which only C++ forbids.
if cc.has_argument('-Wenum-float-conversion')
  strict += '-Wno-enum-float-conversion'
endif

blas_names = get_option('blas')
if blas_names.length() == 0
  if (dependency('openblas', required: false).found() or
      cc.find_library('openblas', has_headers: 'cblas.h', required: false).found())
    blas_names = ['openblas']
  else
    blas_names = dependency('cblas', required: false).found() ? ['cblas'] : []
    blas_names += ['blas', 'lapack']
  endif
endif
blas = []
foreach name : blas_names
  found = dependency(name, include_type: 'system', required: false)
  blas += found.found() ? found : cc.find_library(name)
endforeach
if not (cc.has_function('cblas_dgemm', prefix: '#include <cblas.h>', dependencies: blas) and
        cc.has_function('dpstf2_', dependencies: blas))
  error('CBLAS, its cblas.h and LAPACK are not all in ' + ', '.join(blas_names) +
    '; install OpenBLAS, or name the libraries with -Dblas=NAME,NAME')
endif
add_project_arguments('-DPB_BLAS_NAME="@0@"'.format(' and '.join(blas_names)), language: 'c')
if ('openblas' in blas_names and
    cc.has_header_symbol('cblas.h', 'openblas_get_parallel', dependencies: blas))
  add_project_arguments('-DPB_HAVE_OPENBLAS', language: 'c')
endif

# SuiteSparse has had pkg-config files since release 7.
suitesparse = []
foreach package, name : {'CHOLMOD': 'cholmod', 'SuiteSparse_config': 'suitesparseconfig'}
  found = dependency(package, method: 'pkg-config', include_type: 'system', required: false)
  suitesparse += found.found() ? found : cc.find_library(name)
endforeach
if not cc.has_header('cholmod.h', dependencies: suitesparse)
  cc.has_header('suitesparse/cholmod.h', dependencies: suitesparse, required: true)
  add_project_arguments('-DPB_SUITESPARSE_IN_FOLDER', language: 'c')
endif

others = [
  dependency('openmp'),
  dependency('threads'),
  dependency('libconfig'),
  dependency('jansson'),
  dependency('gmp'),
  cc.find_library('m'),
  dependency('dl'),
]

# Outside glibc, iconv is a library of its own. It is needed with glibc too where it shares a prefix
# with the other libraries, as under conda, because its header then hides the C library's.
if not cc.links('''#include <iconv.h>
    int main(void) { return iconv_close(iconv_open("UTF-8", "UTF-16")); }''',
    dependencies: blas + suitesparse + others, name: 'iconv in the C library')
  others += cc.find_library('iconv', has_headers: 'iconv.h', header_dependencies: others,
    dirs: dependency('gmp').get_variable('libdir'))
endif

# BLAS comes first, so that CHOLMOD binds to it and not to whichever the system has chosen.
libraries = blas + suitesparse + others
python = find_program('python3')
includes = include_directories('include', 'src')

sources = []
api_sources = []
cli_sources = []
foreach folder : ['platform', 'base', 'geometry', 'model', 'mesh', 'elements', 'assembly', 'solve', 'results',
                  'analysis', 'io', 'api', 'cli']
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
  link_args: export_arguments, link_depends: export_list,
  version: meson.project_version(), soversion: 0, install: true)

subdir('packaging')
subdir('benchmarks/speed')
subdir('tests')
subdir('benchmarks/honesty')
