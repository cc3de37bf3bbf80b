package sweep

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/delingo/delingo/internal/input/program"
)

// fileDigests remembers what files held, to tell when results would not belong together.
type fileDigests struct {
	directory string
	files     map[string]fileState
}

type fileState struct {
	digest string
	info   fs.FileInfo
}

func newFileDigests(directory string) *fileDigests {
	return &fileDigests{directory, map[string]fileState{}}
}

func resolve(directory, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return directory + string(filepath.Separator) + path
}

func shortDigest(digest hash.Hash) string { return hex.EncodeToString(digest.Sum(nil)[:8]) }

// withoutPath drops the path from an error, for a message that names the file itself.
func withoutPath(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}

// refreshed reads the file only if it seems to have been touched.
func (s fileState) refreshed(path string) (fileState, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return fileState{}, err
	case !info.Mode().IsRegular():
		return fileState{}, errors.New("it is not a regular file")
	case s.info != nil && info.Size() == s.info.Size() && info.ModTime().Equal(s.info.ModTime()):
		return s, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return fileState{}, err
	}
	defer func() { _ = file.Close() }()
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	return fileState{shortDigest(digest), info}, err
}

func (d *fileDigests) add(name string) error {
	state, err := d.files[name].refreshed(resolve(d.directory, name))
	if err != nil {
		return fmt.Errorf("cannot read %q: %w", name, withoutPath(err))
	}
	d.files[name] = state
	return nil
}

// addProgram adds a file with all that it includes.
func (d *fileDigests) addProgram(name string) error {
	if _, known := d.files[name]; known {
		return nil
	}
	if err := d.add(name); err != nil {
		return err
	}
	for _, included := range program.Included(resolve(d.directory, name), d.directory) {
		if relative, err := filepath.Rel(d.directory, included); err == nil {
			included = relative
		}
		if err := d.addProgram(included); err != nil {
			return err
		}
	}
	return nil
}

func (d *fileDigests) digests() map[string]string {
	digests := map[string]string{}
	for name, state := range d.files {
		digests[name] = state.digest
	}
	return digests
}

// verify fails if a file no longer holds what it did.
func (d *fileDigests) verify() error {
	for _, name := range slices.Sorted(maps.Keys(d.files)) {
		state, err := d.files[name].refreshed(resolve(d.directory, name))
		if err != nil || state.digest != d.files[name].digest {
			return fmt.Errorf("%s changed during the sweep; restore it to resume, or start again with --fresh", name)
		}
		d.files[name] = state
	}
	return nil
}
