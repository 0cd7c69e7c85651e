package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/instances"
)

// batch is a number of instances with consecutive seeds.
type batch struct {
	first instances.Options
	count uint
}

func newGenCommand() *cobra.Command {
	var b batch
	var dir string
	names, list := describeFamilies()
	cmd := &cobra.Command{
		Use:   "gen [flags] FAMILY",
		Short: "Generate random instances of a benchmark family",
		Long:  "Generate random instances of a benchmark family, on standard output or into a folder.\n\n" + list,
		Example: `  argogo gen kakuro --size 10 --seed 3
  argogo gen wqg --count 20 --format mzn --out wqg`,
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return withHelpHint(cmd, errors.New("name one family: "+strings.Join(names, ", ")))
			}
			family, err := instances.Lookup(args[0])
			if err != nil {
				return err
			}
			if dir == "" {
				return b.print(cmd.OutOrStdout(), family)
			}
			paths, err := b.write(cmd.Context(), family, dir)
			for _, path := range paths {
				cmd.Println(path)
			}
			return err
		},
	}
	b.addFlags(cmd, 1)
	cmd.Flags().StringVar(&dir, "out", "", "write the files FAMILY-SEED.FORMAT into this `folder`")
	return cmd
}

func describeFamilies() (names []string, list string) {
	list = "Families:"
	for _, f := range instances.Families() {
		names = append(names, f.Name())
		list += fmt.Sprintf("\n  %-14s %-10s %s", f.Name(), strings.Join(f.Formats(), ","), f.Summary())
	}
	return names, list
}

func (b *batch) addFlags(cmd *cobra.Command, count uint) {
	flags := cmd.Flags()
	flags.Uint64Var(&b.first.Seed, "seed", 1, "the `number` that seeds the first instance")
	flags.UintVar(&b.count, "count", count, "the `number` of instances, with consecutive seeds")
	flags.IntVar(&b.first.Size, "size", 0, "the instances' `size` (default: the family's)")
	flags.StringVar(&b.first.Format, "format", "", "the instances' `format` (default: the family's first)")
	complete(cmd, "format", "smt2", "mzn", "wcsp", "cfn")
}

func (b batch) print(w io.Writer, family instances.Family) error {
	if b.count != 1 {
		return errors.New("--count needs a folder for the files: name one with --out")
	}
	text, err := family.Generate(b.first)
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

// write returns the paths of the files that it has written.
func (b batch) write(ctx context.Context, family instances.Family, dir string) (paths []string, err error) {
	o := b.first
	extension := cmp.Or(strings.ToLower(o.Format), family.Formats()[0])
	for ; uint(len(paths)) < b.count && ctx.Err() == nil; o.Seed++ {
		text, err := family.Generate(o)
		if err == nil {
			err = os.MkdirAll(dir, 0o777)
		}
		path := filepath.Join(dir, fmt.Sprintf("%s-%d.%s", family.Name(), o.Seed, extension))
		if err == nil {
			err = os.WriteFile(path, []byte(text), 0o666)
		}
		if err != nil {
			return paths, err
		}
		paths = append(paths, path)
	}
	return paths, context.Cause(ctx)
}
