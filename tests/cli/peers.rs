//! The files of other polyhedral programs: cdd, lrs, PORTA, PANDA and Normaliz.

use crate::program::*;

const BOX: &str = "begin\n4 3 integer\n0 1 0\n0 0 1\n2 -1 0\n3 0 -1\nend\n";

#[test]
fn the_objective_of_a_cdd_file_is_solved() {
    let corners = "V-representation\nbegin\n3 3 integer\n1 0 0\n1 2 0\n2 1 5\nend\n";
    for (file, optimum) in [
        (format!("{BOX}maximize\n1 4\n5\ndebug"), "24"),
        (format!("title\nminimize 1/2 -1 1\n{BOX}"), "-3/2"),
        (format!("{corners}maximize 0 1 1"), "3"),
    ] {
        assert_eq!(
            facetry_reading("solve - --json --strict", &file).exits(0).json()["objective"],
            optimum
        );
    }
    facetry_reading("dim -", &format!("{BOX}maximize 4 5"))
        .exits(2)
        .says("line 8")
        .says("a constant and 2");
}

#[test]
fn a_cdd_option_that_is_not_followed_is_a_warning() {
    for (option, warning) in [
        ("project 1 2", "--project x2"),
        ("eliminate 1 2", "--project x1"),
        ("linearty 1 2", "is it linearity?"),
        ("strict_inequality 1 2", "not followed"),
        ("5 -1 -1", "no option that facetry knows"),
        ("*Tree truncated at depth 1", "only a part"),
    ] {
        facetry_reading("dim - --strict", &format!("{BOX}{option}")).exits(1).says(warning);
    }
    facetry_reading("dim - --strict --project x2", &format!("{BOX}project 1 2")).exits(0);
    facetry_reading("dim - --strict", &format!("Project 7\n{BOX}maxdepth 3\nas drawn by hand"))
        .exits(0);
}

#[test]
fn a_matrix_with_no_heading_holds_points_if_the_user_says_so() {
    let scratch = Scratch::new();
    let file = scratch.file("a.ext", "begin\n2 2 integer\n1 4\n1 7\nend");
    facetry(&format!("hull {file} --format ext --strict"))
        .exits(0)
        .prints("x1 >= 4")
        .prints("x1 <= 7");
    facetry(&format!("hull {file}")).exits(0).prints("7 x1 >= -1").says("--format ext");
}

#[test]
fn the_lines_that_lrs_puts_between_rows_are_passed_over() {
    gives(
        &std::fs::read_to_string("fixtures/written-by/lrs-annotated.ext").unwrap(),
        "0 <= x1 <= 2; 0 <= x2 <= 3",
    );
}

#[test]
fn panda_files_give_their_sets() {
    let square = "0 <= p <= 1; 0 <= q <= 1";
    for (file, rows) in [
        ("Names\np q\nMaps:\nq p\n1-p q\nReduced Vertices:\n0 0", square),
        ("DIM=2\nINDEX\np\nq\nMAPS\nq -p+1\nREDUCED_INEQUALITIES\n-p <= 0\nEND", square),
        ("Names:\np q\nMaps\nq p\nVertices\n1/2 0\nReduced Rays\n1 0", "2 p >= 1; q >= 0"),
        ("Vertices\n0 0\nRays\n1 2", "2 x1 = x2; x1 >= 0"),
        ("CONV_SECTION\n1\nEND\nCONE_SECTION\n-1\nEND", "x1 <= 1"),
        ("Vertices / Rays:\n1 2\n1 0", "2 x1 >= 1"),
        ("Equations\n1 1 -4\nInequalities\n1 0 -3\n1 -1 >= 0", "x1 + x2 = 4; 2 <= x1 <= 3"),
        (
            "Names\nP Q R\nMaps\nQ R P\nEquations\nP +Q +R = 1\nReduced Inequalities\n2P >= 0",
            "P + Q + R = 1; P >= 0; Q >= 0; R >= 0",
        ),
    ] {
        gives(file, rows);
    }
    // One linear order on four items, with two maps that generate all renumberings.
    let orders = "Names\nab ac ad bc bd cd\nMaps\n1-ab bc bd ac ad cd\nbc bd 1-ab cd 1-ac 1-ad\nReduced Vertices\n1 1 1 1 1 1";
    facetry_reading("enumerate - --count", orders).exits(0).prints("24");
    facetry_reading("hull -", orders).exits(0).prints("20 facets");
}

#[test]
fn a_wrong_panda_file_is_refused_with_its_place() {
    for (file, code, cause) in [
        ("Reduced Vertices\n0 1", 2, "line 1: a reduced list needs Names and Maps"),
        ("Names\np q\nMaps\nq\nVertices\n0 1", 2, "line 4: 1 image for 2 variables"),
        ("Names\np q\nVertice\n0 1", 2, "`0` stands among the names"),
        ("DIM=3\nNames\np q\nVertices\n0 1", 2, "2 names, but DIM is 3"),
        ("Vertices\n0 1\n1", 2, "line 3: 1 number"),
        ("Names\np\nMaps\n2p\nReduced Vertices\n1", 3, "is each a symmetry?"),
    ] {
        facetry_reading("dim -", file).exits(code).says(cause);
    }
    facetry_reading("dim -", "DIM = 1\nCONV_SECTION\n1\nEND\nCONE_SECTION\n1")
        .exits(0)
        .says("after END");
}

/// Normaliz 3.9.4 gives these sets too.
#[test]
fn normaliz_files_give_their_sets() {
    for (file, rows) in [
        ("/* a\nb */ amb_space 2 cone 2 1 0 1 2 HilbertBasis", "0 <= x2 <= 2 x1"),
        ("amb_space 2\ncone transpose 2\n1 1\n0 2\nEquations", "0 <= x2 <= 2 x1"),
        ("amb_space auto\nvertices [[1,1,2]; [3 1 2]]\ncone [[0,1]]", "1 <= 2 x1 <= 3; 2 x2 >= 1"),
        ("amb_space 2\npolytope 2\n-1\n5/2", "-1 <= x1 <= 2.5"),
        ("amb_space 2\nvertices 1\n1 1 2\nsubspace 1\n1 0", "2 x2 = 1"),
        (
            "amb_space 2\ninhom_inequalities 1\n-1 -1 3\nnonnegative",
            "x1 + x2 <= 3; x1 >= 0; x2 >= 0",
        ),
        ("amb_space 2\ninhom_equations 1\n1 1 -3", "x1 + x2 = 3; x1 >= 0; x2 >= 0"),
        ("amb_space 2\nequations 1\n1 1\ninequalities 0", "x1 + x2 = 0"),
        ("amb_space 3\ninequalities 2 sparse\n1..2:1;\n3:-1;", "x1 + x2 >= 0; x3 <= 0"),
        (
            "amb_space 2\ninequalities unit_matrix\nconstraints 1\n1 2 <= 4",
            "x1 >= 0; x2 >= 0; x1 + 2 x2 <= 4",
        ),
        ("amb_space 2\nconstraints 2 symbolic\nx[1]+1 >= 1/4x[2];\nx[2] = 8;", "x1 >= 1; x2 = 8"),
    ] {
        gives(file, rows);
    }
}

#[test]
fn what_normaliz_means_by_lattices_is_refused_by_name() {
    for (file, cause) in [
        ("cone 1\n1 1\ncongruences 1\n1 1 2", "line 4: Normaliz's input type `congruences`"),
        ("cone 1\n1 1\ndehomogenization\n1 0", "`dehomogenization`"),
        ("constraints 1\n1 1 < 2", "strict inequalities"),
        ("cone 1\n1 1\ninequalities 1\n1 0", "intersection"),
        ("cone 1\n1 1\n1 0", "is a count too small?"),
        ("cone 2\n1 1\n1", "cut short"),
    ] {
        facetry_reading("dim -", &format!("amb_space 2\n{file}")).exits(2).says(cause);
    }
}

#[test]
fn a_grading_leaves_the_cone_of_normaliz_as_it_is() {
    for grading in [
        "grading\n1 1",
        "grading unit_vector 1",
        "grading sparse 2:1;",
        "grading [1, 1]",
        "total_degree",
    ] {
        gives(
            &format!("amb_space 2\n{grading}\ncone 2\n1 0\n1 2\nHilbertSeries"),
            "x2 >= 0; x2 <= 2 x1",
        );
    }
}
