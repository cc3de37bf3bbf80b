package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/google/renameio/v2"
)

// store is a results file that is open for appending, by one process at a time.
type store struct {
	*Results
	path   string
	file   *os.File
	length int64
	done   map[Key]bool
}

// openStore resumes the results of this plan, or starts them. With fresh, it
// first moves any earlier results to path.old.
func openStore(path string, header Header, fresh bool) (_ *store, err error) {
	s := &store{path: path, done: map[Key]bool{}}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, s.unwritable(errors.New("it is not a regular file"))
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, s.unwritable(err)
	}
	if s.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return nil, s.unwritable(err)
	}
	defer func() {
		if err != nil {
			s.close()
		}
	}()
	// Other errors mean a file system without locks, as some clusters have.
	if errors.Is(syscall.Flock(int(s.file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK) {
		return nil, fmt.Errorf("%s: error: another sweep is writing these results", path)
	}
	if s.Results, s.length, err = decodeResults(path, s.file); err != nil {
		return nil, err
	}
	if s.Results != nil && fresh && len(s.Records) > 0 {
		if err := s.backUp(); err != nil {
			return nil, s.unwritable(err)
		}
	}
	if s.Results == nil || fresh {
		s.Results, s.length = &Results{Header: header}, 0
		return s, s.appendLine(header)
	}
	if change := changeBetween(s.Header, header); change != "" {
		return nil, fmt.Errorf("%s: error: %s has changed since these results were recorded; "+
			"start again with --fresh, or name another file with --output", path, change)
	}
	for _, record := range s.Records {
		s.done[record.Key] = true
	}
	return s, nil
}

// changeBetween names what differs, or returns "".
func changeBetween(old, current Header) string {
	if old.Digest != current.Digest {
		return "the spec"
	}
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(old.Inputs)), slices.Sorted(maps.Keys(current.Inputs))) {
		if old.Inputs[name] != current.Inputs[name] {
			return name
		}
	}
	return ""
}

func (s *store) backUp() error {
	data, err := io.ReadAll(io.NewSectionReader(s.file, 0, s.length))
	if err != nil {
		return err
	}
	return renameio.WriteFile(s.path+".old", data, 0o666, renameio.WithTempDir(filepath.Dir(s.path)))
}

func (s *store) add(record Record) error {
	if err := s.appendLine(record); err != nil {
		return err
	}
	s.Records, s.done[record.Key] = append(s.Records, record), true
	return nil
}

// appendLine first drops what an earlier, broken write may have left.
func (s *store) appendLine(value any) error {
	line, err := json.Marshal(value)
	if err == nil {
		err = s.file.Truncate(s.length)
	}
	if err == nil {
		_, err = s.file.WriteAt(append(line, '\n'), s.length)
	}
	if err == nil {
		err = s.file.Sync()
	}
	if err != nil {
		return s.unwritable(err)
	}
	s.length += int64(len(line)) + 1
	return nil
}

func (s *store) unwritable(err error) error {
	return fmt.Errorf("%s: error: cannot write the results: %w", s.path, withoutPath(err))
}

// close cannot lose anything, as each line has been synced.
func (s *store) close() { _ = s.file.Close() }
