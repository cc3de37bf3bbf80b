package layers

import (
	"go/build"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/delingo/delingo/"

// layers lists the packages from the top down, by the last part of their paths. A package may
// import those of lower layers, and those of its own unless the layer says that they stay apart.
var layers = []struct {
	name  string
	apart bool
	has   []string
}{
	{"front ends", false, []string{"delingo", "libdelingo", "cli", "sweep", "report", "asprilo", "layers", "released"}},
	{"front door", false, []string{"solve"}},
	{"questions", true, []string{
		"plan",
		"sat",
		"check",
		"why",
		"translate",
		"host",
	}},
	{"session", false, []string{"session", "denial", "verdict", "advice", "config", "result", "interrupt", "process"}},
	{"engines", false, []string{"engine", "derive", "propagator", "redundant", "cnf"}},
	{"inference", false, []string{"inference", "decide"}},
	{"programs", false, []string{"program", "theory", "ground", "trace", "textfile", "diagnostic", "ltlf"}},
	{"binding", false, []string{"clingo", "clingotest", "clasp", "conflict"}},
	{"formulas and automata", false, []string{
		"formula", "formulatest", "automaton", "diagram", "analysis", "multimap", "unroll", "encodings",
		"mso", "monatest", "export", "drawing",
	}},
}

func layerOf(importPath string) int {
	for i, layer := range layers {
		if slices.Contains(layer.has, path.Base(importPath)) {
			return i
		}
	}
	return -1
}

func eachPackage(t *testing.T, visit func(dir string, found *build.Package)) {
	root, count := filepath.Join("..", ".."), 0
	for _, top := range []string{"cgo", "cmd", "encodings", "internal", "pkg"} {
		require.NoError(t, filepath.WalkDir(filepath.Join(root, top), func(dir string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.IsDir() {
				return err
			}
			if entry.Name() == "testdata" {
				return filepath.SkipDir
			}
			if found, err := build.ImportDir(dir, 0); err == nil && len(found.GoFiles)+len(found.CgoFiles) > 0 {
				count++
				visit(filepath.ToSlash(dir), found)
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
			if other := layerOf(imported); strings.HasPrefix(imported, module) {
				assert.True(t, other > own || other == own && !layers[own].apart, "%s (%s) imports %s", dir, layers[own].name, imported)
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
