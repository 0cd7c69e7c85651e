package wire

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/model"
)

func TestEveryBodyAndCostFunctionIsRegistered(t *testing.T) {
	paths, err := filepath.Glob("../../model/*.go")
	require.NoError(t, err)
	found := 0
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		require.NoError(t, err)
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv != nil && f.Name.Name == "Kind" {
				receiver, byValue := f.Recv.List[0].Type.(*ast.Ident)
				require.True(t, byValue, "%s: Kind needs a value receiver", path)
				require.NotNil(t, typeNamed(receiver.Name), "add model.%s{} to registered in types.go", receiver.Name)
				found++
			}
		}
	}
	require.Len(t, registered(), found)
}

// fill gives every field a random value, and leaves functions nil.
func fill(r *rand.Rand, v reflect.Value, depth int) {
	switch kind := v.Kind(); {
	case !v.CanSet():
	case v.CanInt():
		v.SetInt(int64(r.Uint64()) >> r.IntN(64))
	case v.CanUint():
		v.SetUint(r.Uint64())
	case kind == reflect.Float64:
		v.SetFloat(r.NormFloat64())
	case kind == reflect.Bool:
		v.SetBool(r.IntN(2) == 0)
	case kind == reflect.String:
		v.SetString("ä\x00\n"[:r.IntN(5)])
	case kind == reflect.Struct:
		for i := range v.NumField() {
			fill(r, v.Field(i), depth)
		}
	case kind == reflect.Slice && r.IntN(8) > 0 && depth < 6:
		length := r.IntN(4)
		v.Set(reflect.MakeSlice(v.Type(), length, length))
		fallthrough
	case kind == reflect.Array:
		for i := range v.Len() {
			fill(r, v.Index(i), depth+1)
		}
	case kind == reflect.Interface:
		all := registered()
		if t := reflect.TypeOf(all[r.IntN(len(all))]); t.Implements(v.Type()) {
			inner := reflect.New(t).Elem()
			fill(r, inner, depth)
			v.Set(inner)
		}
	}
}

func randomModel(seed uint64) (m model.Model) {
	r := rand.New(rand.NewPCG(seed, 1))
	fill(r, reflect.ValueOf(&m).Elem(), 0)
	var network model.CostNetwork
	for _, sample := range registered() {
		v := reflect.New(reflect.TypeOf(sample)).Elem()
		switch fill(r, v, 0); filled := v.Interface().(type) {
		case model.Body:
			m.Add(filled)
		case model.CostFunction:
			network.Functions = append(network.Functions, filled)
		}
	}
	m.Add(network)
	return m
}

func TestModelsComeBackEqual(t *testing.T) {
	for seed := range uint64(100) {
		m := randomModel(seed)
		data, err := Encode(m)
		require.NoError(t, err)
		back, err := Decode[model.Model](data)
		require.NoError(t, err)
		require.Equal(t, m, back)
		again, err := Encode(back)
		require.NoError(t, err)
		require.Equal(t, data, again)
	}
}

func TestSharedRowsAreStoredOnce(t *testing.T) {
	m := model.New()
	rows := make([][]int64, 1000)
	for i := range rows {
		rows[i] = []int64{int64(i)}
	}
	for range 100 {
		m.Add(model.Table{Vars: []model.Var{m.NewVar("", model.Range(0, 5))}, Rows: rows})
	}
	data, err := Encode(*m)
	require.NoError(t, err)
	require.Less(t, len(data), 10_000)
	back, err := Decode[model.Model](data)
	require.NoError(t, err)
	require.Equal(t, *m, back)
}

type foreign struct{ model.Or }

func (foreign) Kind() string { return "foreign" }

func TestWhatCannotBeSentIsRefusedByName(t *testing.T) {
	m := model.New()
	m.Add(model.Or{})
	m.Add(foreign{})
	_, err := Encode(*m)
	require.Equal(t, &model.Refusal{Constraint: 1, Kind: "foreign", Cause: "it cannot be sent to a cluster"}, err)

	_, err = Encode(struct{ F func() }{func() {}})
	require.ErrorIs(t, err, errFunction)
	_, err = Encode(struct{ hidden int }{1})
	require.ErrorContains(t, err, "private field hidden")
}

func TestOtherVersionsAndDamageAreRefused(t *testing.T) {
	data, err := Encode(randomModel(1))
	require.NoError(t, err)
	for length := range data {
		_, err = Decode[model.Model](data[:length])
		require.Error(t, err)
	}
	_, err = Decode[model.Model](append(slices.Clone(data), 0))
	require.ErrorIs(t, err, errDamaged)
	data[len(magic)]++
	_, err = Decode[model.Model](data)
	require.ErrorContains(t, err, "format version 2, and this argogo reads version 1")

	data, err = Encode(struct{ Min, Max int }{})
	require.NoError(t, err)
	_, err = Decode[struct{ Max, Min int }](data)
	require.ErrorContains(t, err, "another version")
}

func FuzzDecode(f *testing.F) {
	data, err := Encode(randomModel(2))
	require.NoError(f, err)
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, err := Decode[model.Model](data); err == nil {
			_, err = Encode(m)
			require.NoError(t, err)
		}
	})
}

var keepSamples = flag.Bool("keep-samples", false, "write the sample of a new version of the stored format")

// The sample has one of each kind of constraint and cost function that its version was released with.
func TestAKeptModelStillOpens(t *testing.T) {
	path := filepath.Join("testdata", fmt.Sprintf("model-v%d.bin", Version))
	if *keepSamples {
		data, err := Encode(randomModel(1))
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path, data, 0o666))
	}
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	m, err := Decode[model.Model](data)
	require.NoError(t, err, "a stored type has changed: raise Version, and run this test with -keep-samples")
	again, err := Encode(m)
	require.NoError(t, err)
	require.Equal(t, data, again)
}
