package cli

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/internal/harness/asprilo"
)

func (r *run) aspriloCommand() *cli.Command {
	return &cli.Command{
		Name:        "asprilo",
		Usage:       "generate and draw warehouse instances",
		Description: "Example:\n  delingo asprilo generate -H -r 3 | delingo asprilo render -o warehouse.html",
		Subcommands: []*cli.Command{r.generateCommand(), r.renderCommand()},
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return fmt.Errorf("unknown command %q; asprilo has generate and render", c.Args().First())
			}
			return cli.ShowSubcommandHelp(c)
		},
	}
}

func (r *run) generateCommand() *cli.Command {
	number := func(name, short string, value int, usage, defaultText string) cli.Flag {
		return &cli.IntFlag{Name: name, Aliases: []string{short}, Value: value, Usage: usage, DefaultText: defaultText}
	}
	return &cli.Command{
		Name:        "generate",
		Usage:       "write a random instance to standard output",
		Description: "Example:\n  delingo asprilo generate -x 7 -y 7 -r 2 -s 4 -p 2 -P 4 -u 4 -o 4 -H --seed 1 > instance.lp",
		Flags: []cli.Flag{
			number("grid-x", "x", 7, "the grid is `N` nodes wide", ""),
			number("grid-y", "y", 7, "the grid is `N` nodes high", ""),
			number("robots", "r", 2, "`N` robots", ""),
			number("shelves", "s", 4, "`N` shelves", ""),
			number("picking-stations", "p", 1, "`N` picking stations", ""),
			number("products", "P", 0, "`N` kinds of product", "one for each shelf"),
			number("units", "u", 0, "`N` units of all products together", "enough for the products and orders"),
			number("orders", "o", 0, "`N` orders, each for one unit", "one for each product"),
			&cli.BoolFlag{Name: "highway", Aliases: []string{"H"}, Usage: "put the shelves in blocks between highways", DisableDefaultText: true},
			&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "the same `SEED` gives the same instance"},
		},
		Action: r.generate,
	}
}

func (r *run) generate(c *cli.Context) error {
	if c.Args().Present() {
		return fmt.Errorf("generate takes only flags, but got %q", c.Args().First())
	}
	orElse := func(flag string, fallback int) int {
		if c.IsSet(flag) {
			return c.Int(flag)
		}
		return fallback
	}
	p := asprilo.Parameters{
		Width: c.Int("grid-x"), Height: c.Int("grid-y"), Robots: c.Int("robots"), Shelves: c.Int("shelves"),
		Stations: c.Int("picking-stations"), Highways: c.Bool("highway"), Seed: c.Uint64("seed"),
	}
	p.Products = orElse("products", p.Shelves)
	p.Orders = orElse("orders", p.Products)
	p.Units = orElse("units", max(p.Products, p.Orders))
	instance, err := asprilo.Generate(p)
	if err != nil {
		return err
	}
	return r.print(instance)
}

func (r *run) renderCommand() *cli.Command {
	return &cli.Command{
		Name:      "render",
		Usage:     "draw an instance, and animate a plan on it",
		ArgsUsage: "FILE...",
		Description: "Reads init/2 and occurs/3 from facts, or from the last answer in the output of delingo or clingo.\n" +
			"Reads standard input if there is no file, or for \"-\".\n\n" +
			"Example:\n  delingo solve encoding.lp instance.lp constraint.lp | delingo asprilo render -o plan.html",
		Flags: append(documentFlags("html", "svg"),
			&cli.StringSliceFlag{Name: "constraint", Usage: "show the formulas of `FILE` on the page, with the step that each robot is at"}),
		Action: r.render,
	}
}

func (r *run) render(c *cli.Context) error {
	scene, err := asprilo.Read(c.Context, orStdin(c.Args().Slice()), r.stdin)
	if err == nil && c.IsSet("constraint") {
		err = scene.Follow(c.Context, c.StringSlice("constraint"))
	}
	if err != nil {
		return err
	}
	picture, err := scene.Render(documentFormat(c, "html"))
	if err != nil {
		return err
	}
	return r.writeDocument(c, picture)
}
