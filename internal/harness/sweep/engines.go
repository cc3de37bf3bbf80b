package sweep

import (
	"cmp"
	"fmt"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/delingo/delingo/pkg/solve"
)

// unconstrainedEngine is delingo's engine that enforces nothing.
const unconstrainedEngine = "none"

// engine returns a name's definition. A name that has none is one of delingo's engines.
func (s *spec) engine(name string) engineSpec {
	engine, defined := s.Definitions[name]
	if !defined || engine.Engine == "" && slices.Contains(solve.Engines(), name) {
		engine.Engine = name
	}
	if engine.Command == nil {
		engine.Engine = cmp.Or(engine.Engine, solve.Engines()[0])
		engine.IgnoresConstraints = engine.IgnoresConstraints || engine.Engine == unconstrainedEngine
	}
	return engine
}

func (p *Plan) readEngines(s *spec) error {
	for _, name := range slices.Sorted(maps.Keys(s.Definitions)) {
		if err := checkDefinition(s, name); err != nil {
			return err
		}
	}
	return p.addEngines(s, "engines", s.Engines)
}

func checkDefinition(s *spec, name string) error {
	key, engine := "engine."+name, s.Definitions[name]
	switch {
	case name == "":
		return s.errorf(key, "an engine needs a name")
	case engine.Command == nil && engine.ExitCodes != nil:
		return s.errorf(key+".exit_codes", "exit_codes needs a command")
	case engine.Command != nil && (engine.Engine != "" || engine.Flags != nil):
		return s.errorf(key+".command", "give either a command, or engine and flags")
	case engine.Command != nil && len(engine.Command) == 0:
		return s.errorf(key+".command", "the command is empty")
	case engine.Engine != "" && !slices.Contains(solve.Engines(), engine.Engine):
		return s.errorf(key+".engine", "unknown engine %q; there are %s", engine.Engine, strings.Join(solve.Engines(), ", "))
	}
	for verdict := range engine.ExitCodes {
		if Verdict(verdict) != Satisfiable && Verdict(verdict) != Unsatisfiable {
			return s.errorf(key+".exit_codes", "exit_codes has the keys sat and unsat, not %q", verdict)
		}
	}
	if code, found := repeated(slices.Collect(maps.Values(engine.ExitCodes))); found {
		return s.errorf(key+".exit_codes", "the exit code %d cannot mean both sat and unsat", code)
	}
	if err := checkPlaceholders(engine.Command); err != nil {
		return s.errorf(key+".command", "%v", err)
	}
	return nil
}

// addEngines checks a list of engines, and adds the new ones to the header.
func (p *Plan) addEngines(s *spec, key string, names []string) error {
	if name, found := repeated(names); found {
		return s.errorf(key, "the engine %q is given twice", name)
	}
	for _, name := range names {
		engine := s.engine(name)
		if engine.Command == nil && !slices.Contains(solve.Engines(), engine.Engine) {
			return s.errorf(key, "unknown engine %q; there are %s, and those defined as [engine.NAME]", name, strings.Join(solve.Engines(), ", "))
		}
		if p.hasEngine(name) {
			continue
		}
		if err := p.findCommand(engine.Command); err != nil {
			return s.errorf("engine."+name+".command", "%v", err)
		}
		// An argument that names a file, such as a script, is an input like any other.
		for _, argument := range slices.Concat(engine.Command, engine.Flags) {
			_ = p.inputs.add(argument)
		}
		p.Engines = append(p.Engines, Engine{Name: name, Command: engine.template(), IgnoresConstraints: engine.IgnoresConstraints})
	}
	return nil
}

func (p *Plan) findCommand(command []string) error {
	if len(command) == 0 || command[0] == delingoPlaceholder {
		return nil
	}
	program := command[0]
	if strings.ContainsRune(program, filepath.Separator) {
		program = resolve(p.directory, program)
	}
	if _, err := exec.LookPath(program); err != nil {
		return fmt.Errorf("cannot find the program %q, or it is not executable", command[0])
	}
	return nil
}
