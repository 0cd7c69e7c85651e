package instances_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/argogo-solver/argogo/instances"
)

func ExampleFamily_Generate() {
	family, err := instances.Lookup("crypto")
	if err != nil {
		log.Fatal(err)
	}
	text, err := family.Generate(instances.Options{Seed: 1, Size: 10, Format: "smt2"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(family.Formats(), strings.Count(text, "(declare-"))
	// Output: [smt2 mzn] 10
}
