package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// A command with this flag takes clingo's options as well as its own.
const clingoMarkerFlag = "const"

// implicitValues has the flags whose value is optional, and so must be attached.
var implicitValues = map[string]string{"quiet": "2", "stats": "1", "verbose": "1"}

// arrange puts a command's flags before its operands, where urfave/cli looks
// for them, and sets clingo's options aside. clingo's own habits work: "-n5",
// "-q", "--stats=2".
func (r *run) arrange(commands []*cli.Command, arguments []string) ([]string, error) {
	var command *cli.Command
	var path []string
	for len(arguments) > 0 {
		i := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(arguments[0]) })
		if i < 0 {
			break
		}
		command, commands = commands[i], commands[i].Subcommands
		path, arguments = append(path, arguments[0]), arguments[1:]
	}
	if command == nil || len(commands) > 0 {
		return append(path, arguments...), nil
	}
	a := &arrangement{command: command, takesClingo: findFlag(command, clingoMarkerFlag) != nil, unread: arguments}
	for len(a.unread) > 0 {
		if err := a.read(a.next()); err != nil {
			return nil, err
		}
	}
	if a.version {
		return []string{"--version"}, nil
	}
	r.forwarded = a.forwarded
	return slices.Concat(path, a.flags, []string{"--"}, a.operands), nil
}

// arrangement sorts one command's arguments.
type arrangement struct {
	command                          *cli.Command
	takesClingo, pastDashes, version bool
	unread                           []string
	flags, operands, forwarded       []string
}

func (a *arrangement) next() (argument string) {
	argument, a.unread = a.unread[0], a.unread[1:]
	return argument
}

// valueOf returns the value of an option that needs one, which may be the next argument.
func (a *arrangement) valueOf(argument string) (string, error) {
	if _, value, attached := splitFlag(argument); attached {
		return value, nil
	}
	if len(a.unread) == 0 {
		return "", fmt.Errorf("%s needs a value", argument)
	}
	return a.next(), nil
}

func (a *arrangement) read(argument string) error {
	name, _, _ := splitFlag(argument)
	switch flag := findFlag(a.command, name); {
	case argument == "--" && !a.pastDashes:
		a.pastDashes = true
	case a.pastDashes && !a.takesClingo, name == "" && !a.pastDashes:
		a.operands = append(a.operands, argument)
	// libclingo lacks the options of clingo's front end, so ours serve after "--" too.
	case flag != nil:
		return a.readFlag(flag, argument)
	case a.takesClingo:
		return a.readClingoOption(frontEndOption(name, strings.HasPrefix(argument, "--")), argument)
	default:
		a.flags = append(a.flags, argument)
	}
	return nil
}

func (a *arrangement) readFlag(flag cli.Flag, argument string) (err error) {
	name := flag.Names()[0]
	_, value, hasValue := splitFlag(argument)
	if implicit, optional := implicitValues[name]; optional && value == "" {
		value, hasValue = implicit, true
	} else if takesValue(flag) {
		value, err = a.valueOf(argument)
		hasValue = true
	}
	if hasValue {
		name += "=" + value
	}
	a.flags = append(a.flags, "--"+name)
	return err
}

// readClingoOption gets the option's full name if it is one of clingo's front end.
func (a *arrangement) readClingoOption(name, argument string) error {
	if flag := findFlag(a.command, name); flag != nil {
		return a.readFlag(flag, argument)
	}
	if reason, refused := refusedOptions[name]; refused {
		return refusal("--"+name, reason)
	}
	switch name {
	case "fast-exit":
		// We never spend time on freeing the last solver.
	case "help":
		a.flags = append(a.flags, "--help")
	case "version":
		a.version = true
	case "file":
		file, err := a.valueOf(argument)
		a.operands = append(a.operands, file)
		return err
	case "mode":
		mode, err := a.valueOf(argument)
		return cmp.Or(err, checkMode(mode))
	default:
		if a.forwarded = append(a.forwarded, argument); len(a.unread) > 0 && needsNextArgument(argument) {
			a.forwarded = append(a.forwarded, a.next())
		}
	}
	return nil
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
