package program

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/delingo/delingo/internal/textfile"
)

// Included lists the files that a file includes directly, for a process that
// works in directory. It passes over whatever [Load] would report as an error.
func Included(name, directory string) (files []string) {
	text, err := textfile.Read(name, nil)
	if err != nil {
		return nil
	}
	_, includes, _ := scan(name, text)
	for _, directive := range includes {
		candidates := []string{filepath.Join(directory, directive.path), filepath.Join(filepath.Dir(name), directive.path)}
		nearby := slices.IndexFunc(candidates, func(path string) bool { _, err := os.Stat(path); return err == nil })
		if nearby >= 0 && !filepath.IsAbs(directive.path) {
			files = append(files, candidates[nearby])
		} else if path, found := findIncluded(directive.path, name); found {
			files = append(files, path)
		}
	}
	return files
}
