// Plot draws a figure from the results of some runs of "argogo bench".
//
//	go run ./scripts/plot races/*/results.json >speed.svg
package main

import (
	"log"
	"os"

	"github.com/argogo-solver/argogo/internal/tool/bench"
)

func main() {
	svg, err := bench.Overview(os.Args[1:])
	if err == nil {
		_, err = os.Stdout.Write(svg)
	}
	if err != nil {
		log.Fatal(err)
	}
}
