package wire

import (
	"bytes"
	"encoding/json"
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

// registered returns the zero value of each type that has a stored form.
func registered() (samples []any) {
	for _, f := range slices.Concat(bodies, costFunctions) {
		samples = append(samples, f.apply(&coder{reading: true}, nil))
	}
	return samples
}

var models = message[model.Model]{0xc04ece674d16a507, wholeModel}

func encode(m model.Model) ([]byte, error) { return models.encode(&m, Current) }

func decode(data []byte) (model.Model, error) {
	m, _, err := models.decode(data)
	return m, err
}

func TestEveryBodyAndCostFunctionHasAStoredForm(t *testing.T) {
	paths, err := filepath.Glob("../../model/*.go")
	require.NoError(t, err)
	var names []string
	for _, sample := range registered() {
		names = append(names, reflect.TypeOf(sample).Name())
	}
	found := 0
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		require.NoError(t, err)
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv != nil && f.Name.Name == "Kind" {
				receiver, byValue := f.Recv.List[0].Type.(*ast.Ident)
				require.True(t, byValue, "%s: Kind needs a value receiver", path)
				require.Contains(t, names, receiver.Name, "give it a stored form in constraints.go or costs.go")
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
		// The unsigned fields are enumerations, each of three values at least.
		v.SetUint(r.Uint64N(3))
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
		forms := bodies
		if v.Type() == reflect.TypeFor[model.CostFunction]() {
			forms = costFunctions
		}
		inner := reflect.New(reflect.TypeOf(forms[r.IntN(len(forms))].apply(&coder{reading: true}, nil))).Elem()
		fill(r, inner, depth)
		v.Set(inner)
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
	// These only tune LNS, and do not travel.
	m.Strategy.Relaxed, m.Strategy.Kept = nil, 0
	return m
}

func TestModelsComeBackEqual(t *testing.T) {
	for seed := range uint64(100) {
		m := randomModel(seed)
		data, err := encode(m)
		require.NoError(t, err)
		back, err := decode(data)
		require.NoError(t, err)
		require.Equal(t, m, back, "each field needs a line in its type's layout")
		again, err := encode(back)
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
	data, err := encode(*m)
	require.NoError(t, err)
	require.Less(t, len(data), 10_000)
	back, err := decode(data)
	require.NoError(t, err)
	require.Equal(t, *m, back)
}

type foreign struct{ model.Or }

func (foreign) Kind() string { return "foreign" }

func TestWhatCannotBeSentIsRefusedByName(t *testing.T) {
	m := model.New()
	m.Add(model.Or{})
	m.Add(foreign{})
	_, err := encode(*m)
	require.Equal(t, &model.Refusal{Constraint: 1, Kind: "foreign", Cause: "it cannot be sent to a cluster"}, err)
}

func TestOtherVersionsAndDamageAreRefused(t *testing.T) {
	data, err := encode(randomModel(1))
	require.NoError(t, err)
	for length := range data {
		_, err = decode(data[:length])
		require.Error(t, err)
	}
	_, err = decode(append(slices.Clone(data), 0))
	require.ErrorIs(t, err, errDamaged)
	data[len(magic)]++
	_, err = decode(data)
	require.ErrorContains(t, err, "format version 3, and this argogo reads up to version 2")
}

func FuzzDecode(f *testing.F) {
	data, err := encode(randomModel(2))
	require.NoError(f, err)
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, err := decode(data); err == nil {
			_, err = encode(m)
			require.NoError(t, err)
		}
	})
}

// A sample has one of each kind of constraint and cost function of its version, filled at random.
func TestAModelOfEachVersionStillOpens(t *testing.T) {
	for v := Version(1); v <= Current; v++ {
		data, err := os.ReadFile(fmt.Sprintf("testdata/model-v%d.bin", v))
		require.NoError(t, err)
		m, err := decode(data)
		require.NoError(t, err)
		want, err := os.ReadFile(fmt.Sprintf("testdata/model-v%d.json", v))
		require.NoError(t, err)
		got, err := json.Marshal(m)
		require.NoError(t, err)
		requireWithin(t, parseJSON(t, want), parseJSON(t, got), fmt.Sprint("model of version ", v))
	}
}

func parseJSON(t *testing.T, data []byte) (value any) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&value))
	return value
}

// requireWithin is an equality that lets a struct gain fields.
func requireWithin(t *testing.T, want, got any, path string) {
	switch want := want.(type) {
	case map[string]any:
		for name, field := range want {
			requireWithin(t, field, got.(map[string]any)[name], path+"."+name)
		}
	case []any:
		require.Len(t, got, len(want), path)
		for i, element := range want {
			requireWithin(t, element, got.([]any)[i], fmt.Sprint(path, ".", i))
		}
	default:
		require.Equal(t, want, got, path)
	}
}
