package backend

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

// Most of a small build goes on compiling the run-time library. So a script stands in for clang, which does that
// once for each set of flags (its first four arguments), and links the object. The tests of the command build without it.
const sharingScript = `#!/bin/sh
clang=$(basename "$0") object="$0$1$2$3$4.o"
compile() { "$clang" "$1" "$2" "$3" "$4" -c -o "$0.$$" "$library" && mv "$0.$$" "$object"; }
for argument; do
  shift
  case $argument in
    */runtime.c) library=$argument argument=$object ;;
  esac
  set -- "$@" "$argument"
done
[ -e "$object" ] || compile "$@"
exec "$clang" "$@"
`

var sharedFolder string

func TestMain(m *testing.M) {
	var err error
	if sharedFolder, err = os.MkdirTemp("", "munch-clang-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(sharedFolder)
	for n := range 2 {
		if err := os.WriteFile(filepath.Join(sharedFolder, clangFor(n)), []byte(sharingScript), 0o700); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// clangFor spreads the cases over the two versions of clang, whose assembly languages differ most.
func clangFor(n int) string { return [...]string{"clang", "clang-19"}[n%2] }

// sharing returns the stand-in for one of them.
func sharing(t testing.TB, clang string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("this test makes a native executable")
	}
	testenv.Need(t, clang)
	return filepath.Join(sharedFolder, clang)
}
