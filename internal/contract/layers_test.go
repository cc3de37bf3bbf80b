package contract

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/delingo/delingo/"

// layers lists the folders from the top down. A package may import those of its own folder and of lower ones.
var layers = []string{
	"internal/contract", "cmd", "cgo/libdelingo", "internal/cli", "internal/harness", "pkg/solve", questions, "internal/search",
	"internal/engine", "internal/inference", "internal/input", "internal/solver", "cgo/clingo", "internal/logic", "encodings", "examples",
}

// The packages of this layer do not import each other.
const questions = "internal/question"

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(folder string) bool { return strings.HasPrefix(path+"/", folder+"/") })
}

func eachPackage(t *testing.T, visit func(dir string, found *build.Package)) {
	root, count := filepath.Join("..", ".."), 0
	for _, top := range []string{"cgo", "cmd", "encodings", "examples", "internal", "pkg"} {
		require.NoError(t, filepath.WalkDir(filepath.Join(root, top), func(dir string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.IsDir() {
				return err
			}
			if entry.Name() == "testdata" {
				return filepath.SkipDir
			}
			if found, err := build.ImportDir(dir, 0); err == nil && len(found.GoFiles)+len(found.CgoFiles) > 0 {
				count++
				visit(strings.TrimPrefix(filepath.ToSlash(dir), "../../"), found)
			}
			return nil
		}))
	}
	require.Greater(t, count, len(layers))
}

func TestImportsGoDownTheLayers(t *testing.T) {
	eachPackage(t, func(dir string, found *build.Package) {
		own := layerOf(dir)
		if !assert.NotEqual(t, -1, own, "%s is in no layer", dir) {
			return
		}
		for _, imported := range found.Imports {
			if path, ours := strings.CutPrefix(imported, module); ours {
				other := layerOf(path)
				assert.True(t, other > own || other == own && layers[own] != questions, "%s imports %s", dir, path)
			}
		}
	})
}

func TestEveryPackageSaysWhatItIsFor(t *testing.T) {
	eachPackage(t, func(dir string, found *build.Package) {
		assert.Contains(t, slices.Concat(found.GoFiles, found.CgoFiles), "doc.go", dir)
		assert.NotEmpty(t, found.Doc, dir)
	})
}
