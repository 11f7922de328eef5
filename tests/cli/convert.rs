//! What `convert` writes is, for `diff`, the base that it read.

use crate::harness::Folder;

#[test]
fn a_converted_base_is_no_change() {
    let names = "\
        'Sea bird' == Bird and nests-on some Cliff\n\
        nests-on(?x, ?y) & Cliff(?y) => Bold(?x) & Used(?y)\n\
        Bird(?x) => Bold(?x) | Shy(?x)\n\
        Bird(gull)\nnests-on(gull, rock)\nCliff(rock)\n";
    let iris = "\
        @prefix : <http://example.org/> .\n\
        <http://example.org/sea bird> rdfs:subClassOf :Bird ; rdfs:label 'Seevogel'@de, 'gull'@en .\n\
        :a :sees [ a :Bird ; :called 'Jo'@en-GB ] .\n";
    let folder = Folder::with(&[("names.dl", names), ("iris.ttl", iris)]);
    for (file, target) in
        [("names.dl", "ofn"), ("names.dl", "dl"), ("iris.ttl", "ofn"), ("iris.ttl", "dl")]
    {
        folder.run(&format!("convert {file} --to {target} -o out.{target}")).exits(0);
        folder.run(&format!("diff {file} out.{target}")).exits(0);
        folder.run(&format!("diff out.{target} {file}")).exits(0);
    }
    assert!(folder.read("out.ofn").contains(r#"<http://example.org/sea%20bird> "gull"@en)"#));
    folder.run("convert names.dl --to ofn -o out.ofn").exits(0);
    folder.write("names.dl", format!("{names}Bold <= Bird\n"));
    folder.run("diff out.ofn names.dl").exits(1).says("Bold");
}
