package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/delingo/delingo/internal/input/textfile"
)

const (
	// maxRuns keeps a slip in a spec from filling the memory.
	maxRuns = 200_000
	// maxTimeLimit keeps sums of limits within a time.Duration.
	maxTimeLimit = 365 * 24 * time.Hour
)

// Plan is a checked spec: every run, in order.
type Plan struct {
	Header
	specFile string
	// directory is the spec's folder. Paths start from it, and runs work in it.
	directory string
	self      []string
	runs      []run
	slurm     slurmSpec
	inputs    *fileDigests
}

type run struct {
	Key
	// Command still has delingoPlaceholder, so that moving delingo changes no plan.
	Command   []string
	ExitCodes map[string]int
}

// Load reads and checks a spec. self is the command line that starts delingo.
func Load(file string, self []string) (*Plan, error) {
	if file == textfile.Stdin {
		return nil, errors.New("a spec must be a file, since its paths start from its folder")
	}
	text, err := textfile.Read(file, nil)
	if err != nil {
		return nil, err
	}
	plan, err := newPlan(file, text)
	if err != nil {
		return nil, err
	}
	program, err := exec.LookPath(self[0])
	if err == nil {
		program, err = filepath.Abs(program)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot find delingo to start it again: %w", err)
	}
	plan.self = append([]string{program}, self[1:]...)
	return plan, nil
}

func newPlan(file, text string) (*Plan, error) {
	s, err := parseSpec(file, text)
	if err != nil {
		return nil, err
	}
	p := &Plan{slurm: s.Slurm, Header: Header{
		Format: formatName, Version: formatVersion, Title: cmp.Or(s.Title, stem(file)), Baseline: s.Baseline, Seeds: s.Seeds,
	}}
	if p.specFile, err = filepath.Abs(file); err != nil {
		return nil, err
	}
	p.directory = filepath.Dir(p.specFile)
	p.inputs = newFileDigests(p.directory)
	for _, step := range []func(*spec) error{p.readLimits, p.readSeeds, p.readEngines, p.readProblems} {
		if err := step(s); err != nil {
			return nil, err
		}
	}
	if p.Baseline != "" && !p.hasEngine(p.Baseline) {
		return nil, s.errorf("baseline", "the baseline %q is not among the engines", p.Baseline)
	}
	if s.Slurm.MaxTasks < 0 {
		return nil, s.errorf("slurm.max_tasks", "max_tasks cannot be negative")
	}
	p.Runs = len(p.runs)
	digest := sha256.New()
	if err := json.NewEncoder(digest).Encode([]any{p.Header, p.runs}); err != nil {
		return nil, err
	}
	p.Digest, p.Inputs = shortDigest(digest), p.inputs.digests()
	return p, nil
}

func (p *Plan) readLimits(s *spec) error {
	switch limit := s.TimeLimit.(type) {
	case int64:
		p.TimeLimit = float64(limit)
	case float64:
		p.TimeLimit = limit
	case string:
		duration, _ := time.ParseDuration(strings.ReplaceAll(limit, " ", ""))
		p.TimeLimit = duration.Seconds()
	}
	if !validTimeLimit(p.TimeLimit) {
		return s.errorf("time_limit", `the spec needs a time_limit for each run, in seconds or such as "20m", of at most a year`)
	}
	if s.MemoryLimit == "" {
		return nil
	}
	bytes, err := humanize.ParseBytes(s.MemoryLimit)
	// The parser drops commas, which would make 15 GB of "1,5 GB".
	if err != nil || strings.Contains(s.MemoryLimit, ",") || bytes < humanize.MByte || bytes > humanize.PByte {
		return s.errorf("memory_limit", `%q is not a memory limit: write one such as "500 MB" or "1.5 GiB"`, s.MemoryLimit)
	}
	p.MemoryLimit = int64(bytes)
	return nil
}

func validTimeLimit(seconds float64) bool { return seconds > 0 && seconds <= maxTimeLimit.Seconds() }

func (p *Plan) readSeeds(s *spec) error {
	if len(p.Seeds) == 0 {
		p.Seeds = []int{0}
	}
	if slices.Min(p.Seeds) < 0 || slices.Max(p.Seeds) > math.MaxInt32 {
		return s.errorf("seeds", "a seed must be from 0 to %d", math.MaxInt32)
	}
	if seed, found := repeated(p.Seeds); found {
		return s.errorf("seeds", "the seed %d is given twice", seed)
	}
	return nil
}

// addRuns orders the runs so that a drift in the machine's speed hits all engines
// alike: they take turns on each case, and a different one goes first each time.
// Seeds are outermost, so that a part of a sweep covers every case.
func (p *Plan) addRuns(s *spec, tasks []task) {
	for round, seed := range p.Seeds {
		for number, task := range tasks {
			for turn := range task.engines {
				name := task.engines[(round+number+turn)%len(task.engines)]
				engine := s.engine(name)
				p.runs = append(p.runs, run{Key{task.Case, name, seed}, task.command(engine, seed), engine.ExitCodes})
			}
		}
	}
}

func (p *Plan) commandLine(r run) (arguments []string) {
	for _, argument := range r.Command {
		if argument == delingoPlaceholder {
			arguments = append(arguments, p.self...)
		} else {
			arguments = append(arguments, argument)
		}
	}
	return arguments
}

// Commands returns a line for each run, which a shell can repeat in the spec's folder.
func (p *Plan) Commands() (lines []string) {
	for _, r := range p.runs {
		lines = append(lines, shellLine(p.commandLine(r)))
	}
	return lines
}

func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

// DefaultResults names the results of a spec, in the working directory.
func DefaultResults(specFile string) string { return stem(specFile) + ".jsonl" }

func repeated[T comparable](values []T) (value T, found bool) {
	seen := map[T]bool{}
	for _, value = range values {
		if seen[value] {
			return value, true
		}
		seen[value] = true
	}
	return value, false
}
