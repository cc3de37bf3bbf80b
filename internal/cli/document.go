package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2"
	"github.com/urfave/cli/v2"
)

// documentFlags are those of a command that writes a document. The first format is the default.
func documentFlags(formats ...string) []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "format", Usage: "`FORMAT`: " + strings.Join(formats, ", "), DefaultText: "by the output's ending, or " + formats[0]},
		outputFlag(),
	}
}

func outputFlag() cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`", DefaultText: "standard output"}
}

var formatsByEnding = map[string]string{".md": "markdown", ".csv": "csv", ".tex": "latex", ".html": "html", ".htm": "html", ".svg": "svg"}

func documentFormat(c *cli.Context, fallback string) string {
	return cmp.Or(c.String("format"), formatsByEnding[strings.ToLower(filepath.Ext(c.String("output")))], fallback)
}

// writeDocument replaces a file only with a whole one, and never one of the inputs.
// Without --output it writes to standard output.
func (r *run) writeDocument(c *cli.Context, document []byte) (err error) {
	path := c.String("output")
	if path == "" || path == "-" {
		return r.print(document)
	}
	existing, _ := os.Stat(path)
	for _, input := range c.Args().Slice() {
		if info, _ := os.Stat(input); os.SameFile(info, existing) {
			return fmt.Errorf("%s: error: the output would replace an input", path)
		}
	}
	if existing != nil && !existing.Mode().IsRegular() {
		err = os.WriteFile(path, document, 0o666)
	} else {
		resolved, _ := filepath.EvalSymlinks(path)
		target := cmp.Or(resolved, path)
		err = renameio.WriteFile(target, document, 0o666, renameio.WithTempDir(filepath.Dir(target)))
	}
	if err != nil {
		return fmt.Errorf("%s: error: cannot write the file: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}
