package sweep

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
)

// A results file is JSON lines: a [Header], then a [Record] for each run. Fields
// may be added within a version; changing one's meaning needs a new version.
const (
	formatName    = "delingo-sweep"
	formatVersion = 1
	headerStart   = `{"format":"` + formatName + `"`
)

// Header says what a sweep is to run.
type Header struct {
	Format      string    `json:"format"`
	Version     int       `json:"version"`
	Title       string    `json:"title"`
	Baseline    string    `json:"baseline,omitempty"`
	TimeLimit   float64   `json:"time_limit"`
	MemoryLimit int64     `json:"memory_limit,omitempty"`
	Seeds       []int     `json:"seeds"`
	Engines     []Engine  `json:"engines"`
	Problems    []Problem `json:"problems"`
	Runs        int       `json:"runs"`
	// Digest stands for the above and every command, and Inputs has the digest of each file.
	Digest string            `json:"digest"`
	Inputs map[string]string `json:"inputs"`
}

// Engine is a column of the tables.
type Engine struct {
	Name               string   `json:"name"`
	Command            []string `json:"command"`
	IgnoresConstraints bool     `json:"ignores_constraints,omitempty"`
}

// Problem has a case for each combination of its lists. In those, "" is none.
type Problem struct {
	Name        string   `json:"name"`
	Instances   []string `json:"instances"`
	Constraints []string `json:"constraints"`
	Horizons    []string `json:"horizons"`
	Engines     []string `json:"engines"`
}

// Case is a question that has one right answer.
type Case struct {
	Problem    string `json:"problem"`
	Instance   string `json:"instance,omitempty"`
	Constraint string `json:"constraint,omitempty"`
	Horizon    string `json:"horizon,omitempty"`
}

func (c Case) String() string {
	parts := []string{c.Problem, c.Instance, c.Constraint}
	if c.Horizon != "" {
		parts = append(parts, "horizon "+c.Horizon)
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// Key identifies a run.
type Key struct {
	Case
	Engine string `json:"engine"`
	Seed   int    `json:"seed"`
}

func (k Key) String() string { return k.Case.String() + ", " + k.contestant() }

func (k Key) contestant() string {
	if k.Seed == 0 {
		return k.Engine
	}
	return fmt.Sprintf("%s (seed %d)", k.Engine, k.Seed)
}

// Verdict says how a run ended.
type Verdict string

// The verdicts. Done is that of a command that succeeds and decides nothing, and
// Unknown that of a solver that gives up.
const (
	Satisfiable   Verdict = "sat"
	Unsatisfiable Verdict = "unsat"
	Done          Verdict = "done"
	Unknown       Verdict = "unknown"
	Timeout       Verdict = "timeout"
	Memout        Verdict = "memout"
	Failed        Verdict = "error"
)

var verdicts = []Verdict{Satisfiable, Unsatisfiable, Done, Unknown, Timeout, Memout, Failed}

// Finished reports whether the run did all of its work.
func (v Verdict) Finished() bool { return v == Satisfiable || v == Unsatisfiable || v == Done }

// The keys of [Record.Statistics]. The first three are in seconds.
const (
	Translation = "translation"
	Grounding   = "grounding"
	Solving     = "solving"
	Choices     = "choices"
	Conflicts   = "conflicts"
	Rules       = "rules"
	Constraints = "constraints"
	States      = "states"
	Transitions = "transitions"
	// Construction is the part of Translation that goes into building automata.
	Construction = "construction"
)

// Record is what came of a run.
type Record struct {
	Key
	Verdict Verdict `json:"verdict"`
	// Message says why a run failed.
	Message string `json:"message,omitempty"`
	// Shortest is the horizon that a search found, Models the number of all models,
	// and Optimum the least costs. Each is there only if the run established it.
	Shortest *int    `json:"shortest,omitempty"`
	Models   *int64  `json:"models,omitempty"`
	Optimum  []int64 `json:"optimum,omitempty"`
	// Time and CPU are in seconds and Memory in bytes, all of the whole process.
	Time       float64            `json:"time"`
	CPU        float64            `json:"cpu"`
	Memory     int64              `json:"memory"`
	Statistics map[string]float64 `json:"statistics,omitempty"`
	Solver     string             `json:"solver,omitempty"`
	Started    time.Time          `json:"started"`
	Setup      Setup              `json:"setup"`
}

// Results is the content of a results file.
type Results struct {
	Header
	Records []Record
}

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

func (h *Header) hasEngine(name string) bool {
	return slices.ContainsFunc(h.Engines, func(e Engine) bool { return e.Name == name })
}

// IgnoresConstraints reports whether an engine answers another question than the rest.
func (h *Header) IgnoresConstraints(engine string) bool {
	return slices.ContainsFunc(h.Engines, func(e Engine) bool { return e.Name == engine && e.IgnoresConstraints })
}

// Tally counts the verdicts, as in "3 sat, 1 timeout".
func (r *Results) Tally() string {
	counts := map[Verdict]int{}
	for _, record := range r.Records {
		counts[record.Verdict]++
	}
	var parts []string
	for _, verdict := range verdicts {
		if counts[verdict] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[verdict], verdict))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "no results")
}
