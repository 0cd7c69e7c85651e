package minizinc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/argogo-solver/argogo/internal/child"
	"github.com/argogo-solver/argogo/internal/flatzinc"
	"github.com/argogo-solver/argogo/internal/job"
	"github.com/argogo-solver/argogo/internal/source"
)

const program = "minizinc"

// Run solves a MiniZinc model with the data files at the given paths. MiniZinc flattens it and
// words the solutions. The solving stays in this process, so every option of the job applies.
func Run(ctx context.Context, model *source.File, dataPaths []string, j job.Job) (err error) {
	if _, err := exec.LookPath(program); err != nil {
		return fmt.Errorf("%s is a MiniZinc model, which needs the program minizinc on the PATH. Install it "+
			"(Debian: apt install minizinc; else see https://www.minizinc.org), or give argogo a FlatZinc file", model.Name)
	}
	dir, err := os.MkdirTemp("", "argogo-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	args, err := flatteningArguments(dir, model, dataPaths)
	if err != nil {
		return err
	}
	fzn, ozn := filepath.Join(dir, "flat.fzn"), filepath.Join(dir, "flat.ozn")
	flatten := child.Command(ctx, program, append(args, "--compile", "--fzn", fzn, "--ozn", ozn)...)
	flatten.Stdout, flatten.Stderr = j.Err, j.Err
	if err := flatten.Run(); ctx.Err() != nil {
		// With its context ended, the FlatZinc front end says that it knows nothing.
		return flatzinc.Run(ctx, &source.File{Name: model.Name}, j)
	} else if err != nil {
		return fmt.Errorf("%s: MiniZinc could not flatten the model: %w", model.Name, err)
	}
	flat, err := source.Open(fzn)
	if err != nil {
		return err
	}
	flat.Name = model.Name + " as FlatZinc"
	if j.Count || j.Propagate || j.Why {
		return flatzinc.Run(ctx, flat, j)
	}
	return solveAndWord(ctx, flat, ozn, j)
}

func flatteningArguments(dir string, model *source.File, dataPaths []string) ([]string, error) {
	// MiniZinc wants an executable that exists, though it will not run it.
	executable, err := os.Executable()
	if err != nil {
		return nil, err
	}
	solver, err := Install(dir, executable, "0")
	if err != nil {
		return nil, err
	}
	path, err := plainPath(model, ".mzn", filepath.Join(dir, "model"))
	if err != nil {
		return nil, err
	}
	args := []string{"--solver", solver, "--model", path}
	if filepath.Dir(path) == filepath.Join(dir, "model") {
		args = append(args, "--search-dir", filepath.Dir(model.Name))
	}
	for i, dataPath := range dataPaths {
		data, err := source.Open(dataPath)
		if err != nil {
			return nil, err
		}
		flag, extension := "--data", ".dzn"
		if _, format := source.SplitName(dataPath); format == source.MiniZinc {
			flag, extension = "--model", ".mzn"
		} else if bytes.HasPrefix(bytes.TrimSpace(data.Data), []byte("{")) {
			extension = ".json"
		}
		if path, err = plainPath(data, extension, filepath.Join(dir, strconv.Itoa(i))); err != nil {
			return nil, err
		}
		args = append(args, flag, path)
	}
	return args, nil
}

// plainPath returns the file's own path if MiniZinc can read it as it is, and otherwise that of a
// decoded copy in the new folder dir.
func plainPath(file *source.File, extension, dir string) (string, error) {
	if info, err := os.Stat(file.Name); err == nil && info.Mode().IsRegular() && strings.HasSuffix(file.Name, extension) {
		if raw, err := os.ReadFile(file.Name); err == nil && bytes.Equal(raw, file.Data) {
			return filepath.Abs(file.Name)
		}
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return "", err
	}
	stem, _ := source.SplitName(filepath.Base(file.Name))
	path := filepath.Join(dir, strings.Trim(stem, "<>")+extension)
	return path, os.WriteFile(path, file.Data, 0o666)
}

// solveAndWord pipes the solutions through the model's output item.
func solveAndWord(ctx context.Context, flat *source.File, ozn string, j job.Job) error {
	// It outlives the context, to print the best solution after a timeout or a Ctrl-C.
	wording := child.Command(context.WithoutCancel(ctx), program, "--ozn-file", ozn)
	wording.Stdout, wording.Stderr = j.Out, j.Err
	solutions, err := wording.StdinPipe()
	if err != nil {
		return err
	}
	if err := wording.Start(); err != nil {
		return err
	}
	j.Out = solutions
	solveErr := errors.Join(flatzinc.Run(ctx, flat, j), solutions.Close())
	if err := wording.Wait(); err != nil {
		return fmt.Errorf("MiniZinc could not print a solution: %w", err)
	}
	return solveErr
}
