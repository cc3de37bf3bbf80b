package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// A command with this flag takes clingo's options as well as its own.
const clingoMarkerFlag = "const"

// implicitValues has the flags whose value is optional, and so must be attached.
var implicitValues = map[string]string{"quiet": "2", "stats": "1", "verbose": "1"}

// clingo's options that are often written with their value apart. Any other
// needs "=", or must follow "--".
var forwardedWithValue = []string{
	"-t", "--parallel-mode", "-W", "--warn", "-e", "--enum-mode", "--configuration", "--opt-mode", "--opt-strategy",
	"--seed", "--heuristic", "--solve-limit", "--rand-freq",
}

// arrange puts a command's flags before its operands, where urfave/cli looks
// for them, and sets clingo's options aside. clingo's own habits work: "-n5",
// "-q", "--stats=2".
func (r *run) arrange(commands []*cli.Command, arguments []string) ([]string, error) {
	var command *cli.Command
	var arranged, operands []string
	for len(arguments) > 0 {
		i := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(arguments[0]) })
		if i < 0 {
			break
		}
		command, commands = commands[i], commands[i].Subcommands
		arranged, arguments = append(arranged, arguments[0]), arguments[1:]
	}
	if command == nil || len(commands) > 0 {
		return append(arranged, arguments...), nil
	}
	takesClingo, pastDashes := findFlag(command, clingoMarkerFlag) != nil, false
	for len(arguments) > 0 {
		argument := arguments[0]
		arguments = arguments[1:]
		name, value, hasValue := splitFlag(argument)
		flag := findFlag(command, name)
		switch {
		case argument == "--" && !pastDashes:
			pastDashes = true
		case pastDashes && !takesClingo, name == "" && !pastDashes:
			operands = append(operands, argument)
		// libclingo lacks the options of clingo's front end, so ours serve after "--" too.
		case flag != nil:
			name = flag.Names()[0]
			if implicit, optional := implicitValues[name]; optional && !hasValue {
				value, hasValue = implicit, true
			} else if !hasValue && takesValue(flag) {
				if len(arguments) == 0 {
					return nil, fmt.Errorf("%s needs a value", argument)
				}
				value, hasValue, arguments = arguments[0], true, arguments[1:]
			}
			if hasValue {
				name += "=" + value
			}
			arranged = append(arranged, "--"+name)
		case takesClingo && name != "h" && name != "help":
			r.forwarded = append(r.forwarded, argument)
			if slices.Contains(forwardedWithValue, argument) && len(arguments) > 0 {
				r.forwarded, arguments = append(r.forwarded, arguments[0]), arguments[1:]
			}
		default:
			arranged = append(arranged, argument)
		}
	}
	return append(append(arranged, "--"), operands...), nil
}

// splitFlag reads "--name=value" and "-nvalue". The name of an operand is empty.
func splitFlag(argument string) (name, value string, hasValue bool) {
	if long, ok := strings.CutPrefix(argument, "--"); ok {
		return strings.Cut(long, "=")
	}
	if len(argument) < 2 || argument[0] != '-' {
		return "", "", false
	}
	return argument[1:2], strings.TrimPrefix(argument[2:], "="), len(argument) > 2
}

func isCount(argument string) bool {
	return argument != "" && strings.Trim(argument, "0123456789") == ""
}

func findFlag(command *cli.Command, name string) cli.Flag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func takesValue(flag cli.Flag) bool {
	documented, ok := flag.(cli.DocGenerationFlag)
	return ok && documented.TakesValue()
}
