# The Ocean Ranger's failure network after Fu (2020). Its figures are illustrative: the links are that thesis's judgement, and the storm is generated.
#   plimsoll replay examples/semi-submersible.yaml examples/data/ocean-ranger.csv.gz --out out
site: illustrative-semi-submersible
assets:
  - name: rig
    variables:
      shape: 1.35
    formulas:
      # The thesis gives its wave loads (Pa) for one wave of 19.8 m. They are scaled here with the likely largest wave of an hour.
      sea: hs*sqrt(log(3600/tz)/2) / 19.8
    network:
      fails_with: rig
      components:
        derrick1: {loads: [{load: "shape*wind_pressure(wind_speed, 64.2, 78.3, 0.12)", permissible: 3510, cov: 0.036}]}
        derrick2: {loads: [{load: "shape*wind_pressure(wind_speed, 50.1, 64.2, 0.12)", permissible: 3330, cov: 0.036}], any: {derrick1: 0.51}}
        derrick3: {loads: [{load: "shape*wind_pressure(wind_speed, 36.0, 50.1, 0.12)", permissible: 3110, cov: 0.036}], any: {derrick2: 0.43}}
        derrick4: {loads: [{load: "shape*wind_pressure(wind_speed, 21.8, 36.0, 0.12)", permissible: 2820, cov: 0.036}], any: {derrick3: 0.35}}
        derrick: {any: [derrick1, derrick2, derrick3, derrick4]}
        corner1: {loads: [{load: 38800*sea, permissible: 61700, cov: 0.15}, {load: "shape*wind_pressure(wind_speed, 8.2, 16.5, 0.12)", permissible: 2300, cov: 0.036}]}
        corner2: {loads: [{load: 34100*sea, permissible: 50900, cov: 0.15}, {load: "shape*wind_pressure(wind_speed, 0.0, 8.2, 0.12)", permissible: 1690, cov: 0.036}], any: {corner1: 0.48}}
        corner3: {loads: [{load: 28800*sea, permissible: 43200, cov: 0.15}, {load: 70778*sea + 304222, permissible: 424000, cov: 0.017}], any: {corner2: 0.36}}
        corner4: {loads: [{load: 24400*sea, permissible: 36900, cov: 0.15}, {load: 70778*sea + 395222, permissible: 515000, cov: 0.017}], any: {corner3: 0.28}}
        corner: {any: [corner1, corner2, corner3, corner4]}
        middle1: {loads: [{load: 21000*sea, permissible: 41300, cov: 0.2}, {load: "shape*wind_pressure(wind_speed, 8.2, 16.5, 0.12)", permissible: 2300, cov: 0.036}]}
        middle2: {loads: [{load: 17900*sea, permissible: 33000, cov: 0.2}, {load: "shape*wind_pressure(wind_speed, 0.0, 8.2, 0.12)", permissible: 1690, cov: 0.036}], any: {middle1: 0.46}}
        middle3: {loads: [{load: 16300*sea, permissible: 28500, cov: 0.2}, {load: 70778*sea + 304222, permissible: 424000, cov: 0.017}], any: {middle2: 0.34}}
        middle4: {loads: [{load: 14800*sea, permissible: 24900, cov: 0.2}, {load: 70778*sea + 395222, permissible: 515000, cov: 0.017}], any: {middle3: 0.26}}
        middle: {any: [middle1, middle2, middle3, middle4]}
        pontoon1: {loads: [{load: 36700*sea, permissible: 55800, cov: 0.15}, {load: 70778*sea + 480222, permissible: 600000, cov: 0.014}], any: {corner4: 0.45}}
        pontoon2: {loads: [{load: 36700*sea, permissible: 55800, cov: 0.15}, {load: 70778*sea + 480222, permissible: 600000, cov: 0.014}], given: [pontoon1, middle4], table: [0, 0.52, 0.33, 0.75]}
        pontoon3: {loads: [{load: 36700*sea, permissible: 55800, cov: 0.15}, {load: 70778*sea + 480222, permissible: 600000, cov: 0.014}], given: [pontoon2, middle4], table: [0, 0.52, 0.33, 0.75]}
        pontoon4: {loads: [{load: 36700*sea, permissible: 55800, cov: 0.15}, {load: 70778*sea + 480222, permissible: 600000, cov: 0.014}], given: [pontoon3, corner4], table: [0, 0.52, 0.45, 0.92]}
        pontoon: {any: [pontoon1, pontoon2, pontoon3, pontoon4]}
        portlight: {load: 20200*sea, permissible: 21700, cov: 0.2}
        panel: {any: {portlight: 0.8}}        # the thesis prints no link; 0.8 is inferred from its result
        list: {any: [panel, pontoon]}
        chain_locker: {any: [corner, list]}
        support: {any: [chain_locker, corner, middle]}
        deck: {loads: [{load: 42100*sea, permissible: 131000, cov: 0.3}, {load: "shape*wind_pressure(wind_speed, 16.5, 21.8, 0.12)", permissible: 2560, cov: 0.036}], given: [derrick, support], table: [0, 0.32, 0.41, 0.76]}
        rig: {any: [pontoon, support, derrick, deck]}
alerts:
  - {name: stop work, when: pf_now, above: 0.01, clear_below: 0.001, severity: critical}
  - {name: close the deadlights, when: pf_of_portlight, above: 1e-4, clear_below: 1e-6}
