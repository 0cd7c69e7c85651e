// Versions resolves package versions. One model of the registry answers several requests, and keeps
// what it learns from each.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/argogo-solver/argogo"
)

// absent is the version of a package that is not installed. Releases count from 1.
const absent = 0

var packages = []struct {
	name   string
	latest int64
}{{"web", 3}, {"orm", 2}, {"json", 3}, {"log", 2}}

// Each entry says that one release of a package needs another package within a range of versions.
var dependencies = []struct {
	name     string
	version  int
	needs    string
	from, to int
}{
	{"web", 1, "json", 1, 1},
	{"web", 2, "json", 1, 2},
	{"web", 3, "json", 3, 3},
	{"web", 3, "log", 2, 2},
	{"orm", 1, "json", 1, 1},
	{"orm", 2, "json", 2, 2},
}

func main() {
	m := argogo.NewModel()
	version := map[string]argogo.Int{}
	var installed []argogo.Bool
	for _, p := range packages {
		version[p.name] = m.NewInt(absent, p.latest)
		installed = append(installed, argogo.Ne(version[p.name], absent))
	}
	for _, d := range dependencies {
		m.RequireNamed(fmt.Sprintf("%s %d needs %s %d..%d", d.name, d.version, d.needs, d.from, d.to),
			argogo.Implies(
				argogo.Eq(version[d.name], d.version),
				argogo.And(argogo.Ge(version[d.needs], d.from), argogo.Le(version[d.needs], d.to))))
	}

	resolve := func(title string, request ...argogo.Bool) {
		ctx := context.Background()
		// The newest web comes first, then the fewest packages, and then the newest json.
		result, err := m.Solve(ctx, argogo.Assume(request...),
			argogo.Maximize(version["web"]), argogo.Minimize(argogo.Sum(installed...)), argogo.Maximize(version["json"]))
		if err != nil {
			log.Fatal(err)
		}
		if result.Status == argogo.Infeasible {
			conflict, err := m.Why(ctx, argogo.Assume(request...))
			if err != nil {
				log.Fatal(err)
			}
			fmt.Printf("%s: impossible, because %q\n", title, conflict)
			return
		}
		fmt.Print(title, ":")
		for i, p := range packages {
			if result.Holds(installed[i]) {
				fmt.Printf(" %s@%d", p.name, result.Value(version[p.name]))
			}
		}
		fmt.Println()
	}
	resolve("web", argogo.Ge(version["web"], 1))
	resolve("web and orm", argogo.Ge(version["web"], 1), argogo.Ge(version["orm"], 1))
	resolve("web 3 and orm", argogo.Eq(version["web"], 3), argogo.Ge(version["orm"], 1))
}
