package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// main runs in pkg/solve.
func main() {
	if err := write(filepath.Join("..", "..")); err != nil {
		fmt.Fprintln(os.Stderr, "publish:", err)
		os.Exit(1)
	}
}

func write(root string) error {
	files, err := generate(root, publicTypes)
	if err != nil {
		return err
	}
	old, _ := filepath.Glob(filepath.Join(root, "pkg", "solve", "types_*.go"))
	for _, path := range old {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(root, "pkg", "solve", name), []byte(text), 0o644); err != nil {
			return err
		}
	}
	return nil
}
