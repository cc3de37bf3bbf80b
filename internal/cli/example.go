package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/encodings"
	"github.com/delingo/delingo/examples"
)

// An example is a file or a folder that ships inside the program.
type example struct {
	name, summary string
	source        fs.FS
	path          string
	commands      []string
}

var shippedExamples = []example{
	{"tutorial", "a robot, a locked lab, and a constraint too many", examples.Files, "tutorial", []string{
		"delingo solve robot.lp key.lp --states",
		"delingo why robot.lp key.lp quiet.lp --horizon 0..10",
		"delingo check robot.lp key.lp --trace shortcut.lp",
	}},
	{"warehouse", "two robots fetch shelves; plan.html animates their plan", encodings.Files, "warehouse", []string{
		"delingo solve incmode.lp layouts/two-robots.lp phi2.lp > plan.txt",
		"delingo asprilo render plan.txt --constraint phi2.lp -o plan.html",
	}},
	{"notebook", "plans, conflicts and automata in Jupyter (pip install notebook)", examples.Files, "notebook.ipynb", []string{"jupyter notebook notebook.ipynb"}},
	{"elevator", "a control program as one dynamic constraint", examples.Files, "elevator.lp", []string{"delingo solve elevator.lp --states"}},
	{"hanoi", "the Towers of Hanoi in clingo's incmode", examples.Files, "hanoi.lp", []string{"delingo solve hanoi.lp -c disks=4 --states"}},
	{"preferences", "weak constraints over formulas", examples.Files, "preferences.lp", []string{"delingo solve preferences.lp --states"}},
	{"telingo", "three programs in telingo's language", examples.Files, "telingo", []string{
		"delingo solve river.lp", "delingo solve printer.lp", "delingo solve parcels.lp",
	}},
}

func (r *run) exampleCommand() *cli.Command {
	return &cli.Command{
		Name:      "example",
		Usage:     "list the examples, or write one into a folder",
		ArgsUsage: "[NAME [FOLDER]]",
		Description: "The folder is NAME unless another is given. No file that you have changed is overwritten.\n\n" +
			"Example:\n  delingo example warehouse",
		Action: r.example,
	}
}

func (r *run) example(c *cli.Context) error {
	var list strings.Builder
	var names []string
	for _, e := range shippedExamples {
		names = append(names, e.name)
		fmt.Fprintf(&list, "%-12s %s\n", e.name, e.summary)
	}
	chosen := slices.Index(names, c.Args().First())
	switch {
	case c.NArg() == 0:
		return r.print([]byte(list.String() + "\nTo write one into a folder, run: delingo example NAME [FOLDER]\n"))
	case chosen < 0:
		return fmt.Errorf("there is no example %q; there are %s", c.Args().First(), strings.Join(names, ", "))
	case c.NArg() > 2:
		return errors.New("example takes one name, and at most one folder")
	}
	e := shippedExamples[chosen]
	folder := cmp.Or(c.Args().Get(1), e.name)
	if err := e.write(folder); err != nil {
		return err
	}
	return r.print(fmt.Appendf(nil, "Wrote the example into %s. To run it:\n\n  cd %s\n  %s\n", folder, shellPath(folder), strings.Join(e.commands, "\n  ")))
}

// write changes nothing if some file exists with another content.
func (e example) write(folder string) error {
	files := map[string][]byte{}
	err := fs.WalkDir(e.source, e.path, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		relative, inFolder := strings.CutPrefix(name, e.path+"/")
		if !inFolder {
			relative = path.Base(name)
		}
		target := filepath.Join(folder, relative)
		if files[target], err = fs.ReadFile(e.source, name); err != nil {
			return err
		}
		if existing, err := os.ReadFile(target); err == nil && !bytes.Equal(existing, files[target]) {
			return fmt.Errorf("%s: error: the file exists and differs from the example's; name another folder: delingo example %s FOLDER", target, e.name)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for target, content := range files {
		if err := cmp.Or(os.MkdirAll(filepath.Dir(target), 0o777), os.WriteFile(target, content, 0o666)); err != nil {
			return fmt.Errorf("%s: error: cannot write the example: %w", folder, cmp.Or(errors.Unwrap(err), err))
		}
	}
	return nil
}

var plainWord = regexp.MustCompile(`^[\w./-]+$`)

// shellPath returns a path as one word that a shell's command takes for no option.
func shellPath(name string) string {
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	if plainWord.MatchString(name) {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
}
