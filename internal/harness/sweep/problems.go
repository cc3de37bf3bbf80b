package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/pkg/solve"
)

// task is a case with all that its commands need.
type task struct {
	Case
	encoding, instance, constraint []string
	constants, options             []string
	engines                        []string
}

// choice is an instance or a constraint. The zero value is none.
type choice struct {
	name  string
	files []string
}

func (p *Plan) readProblems(s *spec) error {
	if len(s.Problems) == 0 {
		return s.errorf("", "the spec needs at least one [[problem]]")
	}
	var tasks []task
	room := maxRuns / len(p.Seeds)
	for i, problem := range s.Problems {
		more, err := p.readProblem(s, fmt.Sprintf("problem.%d", i), problem, room)
		if err != nil {
			return err
		}
		tasks, room = append(tasks, more...), room-len(more)*len(more[0].engines)
	}
	p.addRuns(s, tasks)
	return nil
}

// readProblem returns at least one task, and no more than room runs for each seed.
func (p *Plan) readProblem(s *spec, key string, written problemSpec, room int) (tasks []task, err error) {
	common := task{options: slices.Concat(s.Options, written.Options)}
	if common.engines, err = p.enginesOf(s, key, written); err != nil {
		return nil, err
	}
	if common.encoding, err = p.findFiles(written.Encoding); err != nil {
		return nil, s.errorf(key+".encoding", "%v", err)
	}
	instances, err := p.findChoices(written.Instances)
	if err != nil {
		return nil, s.errorf(key+".instances", "%v", err)
	}
	constraints, err := p.findChoices(written.Constraints)
	if err != nil {
		return nil, s.errorf(key+".constraints", "%v", err)
	}
	horizons, err := readHorizons(written.Horizons)
	if err != nil {
		return nil, s.errorf(key+".horizons", "%v", err)
	}
	if common.constants, err = readConstants(written.Constants); err != nil {
		return nil, s.errorf(key+".constants", "%v", err)
	}
	if common.Problem = written.Name; len(common.encoding) > 0 {
		common.Problem = cmp.Or(written.Name, stem(common.encoding[0]))
	}
	if common.Problem == "" || slices.ContainsFunc(p.Problems, func(other Problem) bool { return other.Name == common.Problem }) {
		return nil, s.errorf(key+".name", "this problem needs a name of its own")
	}
	if float64(len(instances)*len(constraints))*float64(len(horizons)*len(common.engines)) > float64(room) {
		return nil, s.errorf(key, "the spec has more than %d runs; split it", maxRuns)
	}
	for _, instance := range instances {
		for _, constraint := range constraints {
			if len(common.encoding)+len(instance.files)+len(constraint.files) == 0 {
				return nil, s.errorf(key, "the problem needs an encoding, instances or constraints")
			}
			for _, horizon := range horizons {
				t := common
				t.Instance, t.Constraint, t.Horizon = instance.name, constraint.name, horizon
				t.instance, t.constraint = instance.files, constraint.files
				tasks = append(tasks, t)
			}
		}
	}
	p.Problems = append(p.Problems, Problem{common.Problem, namesOf(instances), namesOf(constraints), horizons, common.engines})
	return tasks, nil
}

func (p *Plan) enginesOf(s *spec, key string, problem problemSpec) ([]string, error) {
	names := problem.Engines
	if len(names) == 0 {
		names = s.Engines
	}
	if len(names) == 0 {
		return nil, s.errorf(key, `the problem has no engine: write engines = ["%s"] in it, or at the top of the spec`, solve.Engines()[0])
	}
	for _, name := range names {
		if len(problem.Horizons) == 0 && usesHorizon(s.engine(name).Command) {
			return nil, s.errorf(key, "the problem needs horizons, as the command of %q has {horizon}", name)
		}
	}
	return names, p.addEngines(s, key+".engines", names)
}

// findFiles expands patterns such as "instances/*.lp", and notes each file as an input.
func (p *Plan) findFiles(patterns []string) (files []string, err error) {
	for _, pattern := range patterns {
		matches := []string{pattern}
		if _, err := os.Stat(resolve(p.directory, pattern)); err != nil && strings.ContainsAny(pattern, "*?[") {
			if matches = p.glob(pattern); len(matches) == 0 {
				return nil, fmt.Errorf("no file matches %q", pattern)
			}
		}
		for _, file := range matches {
			if err := p.inputs.addProgram(file); err != nil {
				return nil, err
			}
			// Otherwise a solver takes it for an option, or for the number of models.
			if strings.HasPrefix(file, "-") || strings.Trim(file, "0123456789") == "" {
				file = "./" + file
			}
			files = append(files, file)
		}
	}
	return files, nil
}

func (p *Plan) glob(pattern string) []string {
	literal := strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`).Replace(p.directory)
	matches, _ := filepath.Glob(resolve(literal, pattern))
	for i, match := range matches {
		if relative, err := filepath.Rel(p.directory, match); err == nil && !filepath.IsAbs(pattern) {
			matches[i] = relative
		}
	}
	return matches
}

// findChoices names each file by its stem or, if two have the same, by its path.
func (p *Plan) findChoices(patterns []string) (choices []choice, err error) {
	if len(patterns) == 0 || slices.Contains(patterns, "") {
		choices = append(choices, choice{})
	}
	files, err := p.findFiles(slices.DeleteFunc(slices.Clone(patterns), func(pattern string) bool { return pattern == "" }))
	if err != nil {
		return nil, err
	}
	if file, found := repeated(files); found {
		return nil, fmt.Errorf("the file %q is given twice", file)
	}
	for _, file := range files {
		choices = append(choices, choice{cmp.Or(stem(file), file), []string{file}})
	}
	if _, ambiguous := repeated(namesOf(choices)); ambiguous {
		for i, c := range choices {
			choices[i].name = strings.Join(c.files, "")
		}
	}
	return choices, nil
}

func namesOf(choices []choice) (names []string) {
	for _, c := range choices {
		names = append(names, c.name)
	}
	return names
}

// readHorizons returns the values of --horizon. The empty one leaves it to the program.
func readHorizons(written []any) (horizons []string, err error) {
	for _, value := range written {
		text, ok := numberOrString(value)
		if !ok {
			return nil, errors.New(`a horizon is a whole number, or a range to search such as "0.." or "20..30"`)
		}
		span, err := solve.ParseRange(text)
		if err != nil {
			return nil, err
		}
		if text = strconv.Itoa(span.Min); span.Max == solve.Unbounded {
			text += ".."
		} else if span.Max > span.Min {
			text += ".." + strconv.Itoa(span.Max)
		}
		horizons = append(horizons, text)
	}
	if horizon, found := repeated(horizons); found {
		return nil, fmt.Errorf("the horizon %s is given twice", horizon)
	}
	if len(horizons) == 0 {
		return []string{""}, nil
	}
	return horizons, nil
}

func readConstants(written map[string]any) (arguments []string, err error) {
	for _, name := range slices.Sorted(maps.Keys(written)) {
		value, ok := numberOrString(written[name])
		if !ok {
			return nil, fmt.Errorf("the constant %s must be a whole number, or a term in quotes", name)
		}
		arguments = append(arguments, "-c", name+"="+value)
	}
	return arguments, nil
}

func numberOrString(value any) (string, bool) {
	if number, ok := value.(int64); ok {
		return strconv.FormatInt(number, 10), true
	}
	text, ok := value.(string)
	return text, ok
}
