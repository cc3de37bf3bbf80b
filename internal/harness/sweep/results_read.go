package sweep

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// ReadResults reads a file, also while a sweep is writing it.
func ReadResults(path string) (*Results, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	results, _, err := decodeResults(path, file)
	if err == nil && results == nil {
		err = fmt.Errorf("%s: error: the file has no results yet", path)
	}
	return results, err
}

func unreadable(path string, err error) error {
	return fmt.Errorf("%s: error: cannot read the results: %w", path, withoutPath(err))
}

// decodeResults also returns the length of the whole lines. A last line without
// its end is a write that was cut short, and does not count. If that is the
// header, there are no results.
func decodeResults(path string, from io.Reader) (results *Results, length int64, err error) {
	reader := bufio.NewReader(from)
	start, err := reader.Peek(len(headerStart))
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, 0, unreadable(path, err)
	}
	if !strings.HasPrefix(headerStart, string(start)) {
		return nil, 0, fmt.Errorf("%s: error: this is not a file of results from delingo sweep", path)
	}
	seen := map[Key]bool{}
	for number := 1; ; number++ {
		line, err := reader.ReadBytes('\n')
		switch {
		case errors.Is(err, io.EOF):
			return results, length, nil
		case err != nil:
			return nil, 0, unreadable(path, err)
		case results == nil:
			results = &Results{}
			err = results.decodeHeader(line)
		case len(bytes.TrimSpace(line)) > 0:
			err = results.decodeRecord(line, seen)
		}
		if err != nil {
			return nil, 0, diagnostic.Errorf(clingo.Position{File: path, Line: number, Column: 1}, "%v", err)
		}
		length += int64(len(line))
	}
}

func (r *Results) decodeHeader(line []byte) error {
	// The version is read even if other fields have changed their types.
	err := json.Unmarshal(line, &r.Header)
	switch {
	case r.Version > formatVersion:
		return fmt.Errorf("these results have format version %d, and this delingo reads up to %d; use a newer one", r.Version, formatVersion)
	case err != nil:
		return fmt.Errorf("the header is damaged: %w", err)
	}
	runs := 0.0
	for _, p := range r.Problems {
		size := float64(len(p.Instances)*len(p.Constraints)) * float64(len(p.Horizons)) * float64(len(p.Engines)*len(r.Seeds))
		if size == 0 || slices.ContainsFunc(p.Engines, func(name string) bool { return !r.hasEngine(name) }) {
			return fmt.Errorf("the header is damaged in the problem %q", p.Name)
		}
		runs += size
	}
	if r.Version < 1 || !validTimeLimit(r.TimeLimit) || runs != float64(r.Runs) || runs > maxRuns {
		return errors.New("the header is damaged")
	}
	return nil
}

func (r *Results) decodeRecord(line []byte, seen map[Key]bool) error {
	var record Record
	if err := json.Unmarshal(line, &record); err != nil {
		return fmt.Errorf("this record is damaged (%w); delete the line to have its run repeated", err)
	}
	switch {
	case !slices.Contains(verdicts, record.Verdict):
		return fmt.Errorf("unknown verdict %q", record.Verdict)
	case record.Verdict.Finished() && record.Time <= 0:
		return errors.New("this record has no time")
	case !r.plans(record.Key):
		return errors.New("this record is not of a run that the header plans")
	case seen[record.Key]:
		return fmt.Errorf("this is a second record of %s", record.Key)
	}
	seen[record.Key] = true
	r.Records = append(r.Records, record)
	return nil
}

func (h *Header) plans(k Key) bool {
	return slices.Contains(h.Seeds, k.Seed) && slices.ContainsFunc(h.Problems, func(p Problem) bool {
		return p.Name == k.Problem && slices.Contains(p.Instances, k.Instance) && slices.Contains(p.Constraints, k.Constraint) &&
			slices.Contains(p.Horizons, k.Horizon) && slices.Contains(p.Engines, k.Engine)
	})
}
