// Sudoku solves a puzzle and prints the grid.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/argogo-solver/argogo"
)

var puzzle = [9]string{
	".54.6.1..",
	"...18.4..",
	".89....7.",
	".9.7.....",
	"..7895..2",
	"..82...6.",
	"..3..1854",
	"......2..",
	"....73...",
}

func main() {
	m := argogo.NewModel()
	var rows, columns, boxes [9][]argogo.Int
	for r, line := range puzzle {
		for c, clue := range line {
			cell := m.NewInt(1, 9)
			if clue != '.' {
				m.Require(argogo.Eq(cell, int(clue-'0')))
			}
			rows[r] = append(rows[r], cell)
			columns[c] = append(columns[c], cell)
			boxes[r/3*3+c/3] = append(boxes[r/3*3+c/3], cell)
		}
	}
	for i := range 9 {
		m.Require(argogo.AllDifferent(rows[i]...), argogo.AllDifferent(columns[i]...), argogo.AllDifferent(boxes[i]...))
	}

	result, err := m.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	if result.Status != argogo.Feasible {
		log.Fatalf("the puzzle is %v", result.Status)
	}
	for _, row := range rows {
		fmt.Println(result.Values(row...))
	}
}
