package source

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/delingo/delingo/internal/input/textfile"
)

// Included lists the files that a file includes directly, for a process that
// works in directory. It passes over whatever [Read] would report as an error.
func Included(name, directory string) (files []string) {
	text, err := textfile.Read(name, nil)
	if err != nil {
		return nil
	}
	scanned, err := scan(name, text)
	if err != nil {
		return nil
	}
	for _, directive := range scanned.includes {
		if path, found := findIncluded(directive.path, name, directory); found {
			files = append(files, physical(path))
		}
	}
	return files
}

// physical returns a path that names the same file after it has been cleaned.
func physical(path string) string {
	directory, base := filepath.Split(path)
	if resolved, err := filepath.EvalSymlinks(directory); err == nil && strings.Contains(directory, "..") {
		return filepath.Join(resolved, base)
	}
	return path
}

// findIncluded looks where clingo does: in the working directory, beside the
// including file, and along CLINGOPATH. An empty working directory is the process's.
func findIncluded(path, includer, working string) (string, bool) {
	beside, _ := filepath.Split(includer)
	candidates := []string{within(working, path), within(beside, path)}
	for _, directory := range filepath.SplitList(os.Getenv("CLINGOPATH")) {
		candidates = append(candidates, within(working, within(directory, path)))
	}
	for _, candidate := range candidates {
		if _, err := os.Stat(candidate); err == nil {
			return candidate, true
		}
	}
	return "", false
}

// within joins without cleaning: after a symbolic link, ".." is not the way back.
func within(directory, path string) string {
	if directory == "" || directory == "./" || filepath.IsAbs(path) {
		return path
	}
	return strings.TrimSuffix(directory, "/") + "/" + path
}
