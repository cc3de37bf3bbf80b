package sweep

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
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
