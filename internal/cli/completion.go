package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/pkg/solve"
)

func (r *run) completionCommand() *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       "print the script that completes delingo's commands and flags in a shell",
		ArgsUsage:   "bash|zsh|fish",
		Description: "Example:\n  source <(delingo completion bash)",
		Action: func(c *cli.Context) (err error) {
			var script string
			switch strings.Join(c.Args().Slice(), " ") {
			case "bash":
				script = bashCompletion(c.App.Commands)
			case "zsh":
				script = "autoload -U +X compinit bashcompinit && { (( $+functions[compdef] )) || compinit; } && bashcompinit\n" +
					bashCompletion(c.App.Commands)
			case "fish":
				script, err = c.App.ToFishCompletion()
			default:
				err = errors.New("name one shell: bash, zsh or fish")
			}
			if err != nil {
				return err
			}
			return r.print([]byte(script))
		},
	}
}

// bashCompletion lists all words in the script, so that pressing Tab never runs delingo.
func bashCompletion(commands []*cli.Command) string {
	var paths []string
	var cases strings.Builder
	var describe func(path string, flags []cli.Flag, commands []*cli.Command)
	describe = func(path string, flags []cli.Flag, commands []*cli.Command) {
		var names []string
		options := []string{"--help"}
		for _, flag := range flags {
			if name := flag.Names()[0]; len(name) == 1 {
				options = append(options, "-"+name)
			} else if name != "help" {
				options = append(options, "--"+name)
			}
		}
		for _, command := range commands {
			names, paths = append(names, command.Name), append(paths, path+"/"+command.Name)
			describe(path+"/"+command.Name, command.Flags, command.Subcommands)
		}
		fmt.Fprintf(&cases, "    %q) words=%q flags=%q ;;\n", path, strings.Join(names, " "), strings.Join(options, " "))
	}
	describe("", []cli.Flag{cli.VersionFlag}, commands)
	return fmt.Sprintf(`_delingo() {
  local command= words= flags= i current=${COMP_WORDS[COMP_CWORD]}
  for ((i = 1; i < COMP_CWORD; i++)); do
    case $command/${COMP_WORDS[i]} in %s) command=$command/${COMP_WORDS[i]} ;; esac
  done
  case $command in
%s  esac
  case ${COMP_WORDS[COMP_CWORD-1]} in
    --engine) words=%q ;;
    --disable) words=%q ;;
  esac
  case $current in -*) words=$flags ;; esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _delingo delingo
`, strings.Join(paths, "|"), &cases, strings.Join(solve.Engines(), " "), strings.Join(solve.Methods(), " "))
}
