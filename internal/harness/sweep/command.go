package sweep

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	delingoPlaceholder = "{delingo}"
	horizonPlaceholder = "{horizon}"
)

// placeholder also matches {{name}}, which stands for the text {name}.
var placeholder = regexp.MustCompile(`\{\{[a-z_]+\}\}|\{[a-z_]+\}`)

// lists has the placeholders that stand for any number of arguments.
func (t task) lists(seed int) map[string][]string {
	return map[string][]string{
		delingoPlaceholder: {delingoPlaceholder},
		"{files}":          slices.Concat(t.encoding, t.instance, t.constraint),
		"{encoding}":       t.encoding,
		"{instance}":       t.instance,
		"{constraint}":     t.constraint,
		"{constants}":      t.constants,
		"{options}":        slices.Concat(t.options, seedOptions(seed)),
	}
}

// words has the placeholders that may be a part of an argument.
func (t task) words(seed int) map[string]string {
	return map[string]string{horizonPlaceholder: t.Horizon, "{seed}": strconv.Itoa(seed)}
}

// seedOptions reorder the search. With --seed alone, clingo's default configuration draws no random number.
func seedOptions(seed int) []string {
	if seed == 0 {
		return nil
	}
	return []string{"--init-watches=rnd", "--seed=" + strconv.Itoa(seed)}
}

// template returns an engine's command, with placeholders.
func (e engineSpec) template() []string {
	if e.Command != nil {
		return e.Command
	}
	return slices.Concat([]string{
		delingoPlaceholder, "solve", "{files}", "--horizon=" + horizonPlaceholder, "--engine=" + e.Engine, "--outf=2", "--stats", "-q", "{constants}",
	}, e.Flags, []string{"{options}"})
}

func (t task) command(engine engineSpec, seed int) (arguments []string) {
	lists, words := t.lists(seed), t.words(seed)
	for _, argument := range engine.template() {
		if list, isList := lists[argument]; isList {
			arguments = append(arguments, list...)
		} else if t.Horizon != "" || !usesHorizon([]string{argument}) {
			arguments = append(arguments, placeholder.ReplaceAllStringFunc(argument, func(name string) string {
				if word, known := words[name]; known {
					return word
				}
				if strings.HasPrefix(name, "{{") {
					return name[1 : len(name)-1]
				}
				return name
			}))
		}
	}
	return arguments
}

func usesHorizon(command []string) bool {
	return slices.ContainsFunc(command, func(argument string) bool {
		return slices.Contains(placeholder.FindAllString(argument, -1), horizonPlaceholder)
	})
}

func checkPlaceholders(command []string) error {
	lists, words := task{}.lists(0), task{}.words(0)
	for _, argument := range command {
		for _, name := range placeholder.FindAllString(argument, -1) {
			_, isList := lists[name]
			_, isWord := words[name]
			switch {
			case isList && name != argument:
				return fmt.Errorf("%s must be an argument of its own, not a part of %q", name, argument)
			case !isList && !isWord && !strings.HasPrefix(name, "{{"):
				known := slices.Concat(slices.Sorted(maps.Keys(lists)), slices.Sorted(maps.Keys(words)))
				return fmt.Errorf("unknown placeholder %s; there are %s, and {%s} is the text itself", name, strings.Join(known, ", "), name)
			}
		}
	}
	return nil
}

// shellLine quotes arguments for a POSIX shell.
func shellLine(arguments []string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:"
	quoted := slices.Clone(arguments)
	for i, argument := range arguments {
		if argument == "" || strings.Trim(argument, plain) != "" {
			quoted[i] = "'" + strings.ReplaceAll(argument, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
