//! Curves whose rational points are in the literature, each proved from its rank alone.
//! The lists agree with a search to height 10⁴.

use crate::common::{assuming, proved, summary};

macro_rules! published {
    ($($name:ident: $curve:literal, rank $rank:literal, $points:literal;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(summary(&proved($curve, &assuming($rank))), $points);
        }
    )*};
}

published! {
    gordon_grant: "y^2 = x^5-14x^4+65x^3-112x^2+60x", rank 1, "10: inf,0,1,2,3,5,6,10";
    fps_5cycles: "y^2 = x^6+8x^5+22x^4+22x^3+5x^2+6x+1", rank 1, "6: inf,-3,0";
    hirakawa_matsumura_c1: "y^2 = x^6-12x^5+40x^4-48x^3+52x^2-48x+16", rank 1, "10: inf,0,1,2,12";
    gajovic_121x: "y^2 = x^5+121x-4", rank 1, "3: inf,4/121";
    coleman_flynn_lambda9: "y^2 = x^6-163/9x^5+2x^4+18x^3-3x^2+1/9x", rank 1, "6: inf,-1,0,1/9,1";
    magma_handbook_bielliptic: "y^2 = x^6+x^2+2", rank 1, "6: inf,-1,1";
    freitas_stoll_c1: "y^2 = x^5+32000", rank 1, "3: inf,-4";
    morrow_bielliptic: "y^2 = 2x^6+16", rank 1, "6: -2,0,2";
    lmfdb_971_a_971_1: "y^2 + (1)y = x^5-2x^3+x", rank 1, "7: inf,-1,0,1";
    freitas_stoll_c2: "y^2 = x^5+8000", rank 0, "1: inf";
    lmfdb_249_a_249_1: "y^2 + (x^3+1)y = x^2+x", rank 0, "5: inf,-1,0";
    rouse_x0_2_times_9c: "y^2 + (x^3+1)y = -9x^3", rank 0, "6: inf,-1,0";
    morrow_nopoints: "y^2 = -7x^6+21x^5+7x^4-49x^3+7x^2+21x-7", rank 0, "0:";
    x1_13: "y^2 = x^6+4x^5+6x^4+2x^3+x^2+2x+1", rank 0, "6: inf,-1,0";
    x1_16: "y^2 = x^5+2x^4+2x^2-x", rank 0, "6: inf,-1,0,1";
    shimura_10_19: "y^2 + (x^2+x)y = 2x^5+11x^4+61x^3-137x^2+74x-12", rank 0, "3: inf,3/8,1";
    shimura_74_1: "y^2 + (x^2+x)y = -6x^6-16x^5-8x^4-8x^3-7x^2+17x-5", rank 0, "1: -5/3";
    fh_torsion12: "y^2 = x^7-1/4x^6-3/128x^5+33/4096x^4+3/16384x^3-33/262144x^2+9/1048576x-3/16777216", rank 0, "4: inf,1/16,1/8";
    fh_torsion8: "y^2 = x^7-3x^6+7x^5-8x^4+7x^3-3x^2+x", rank 0, "2: inf,0";
    miayoka_1: "y^2 = -4x^7+17x^6-32x^5+38x^4-30x^3+17x^2-6x+1", rank 0, "5: inf,0,1";
    miayoka_height12: "y^2 = 12x^7+509x^6+2286x^5+3505x^4+2636x^3+1072x^2+228x+20", rank 0, "2: inf,-5/12";
    miayoka_6_corrected: "y^2 = -4x^7-16x^6-16x^5+12x^4+32x^3+24x^2+8x+1", rank 0, "5: inf,-1,0";
    katz_zureickbrown: "y^2 = -72314x^7+3398758x^6+19814036x^5-455578200x^4+338501834x^3+1114575682x^2+1840102044x+5076442800", rank 1, "7: inf,-13,3,9,25,50";
    derickx_najman_c2_16: "y^2 = x^8-12x^7+54x^6-112x^5+97x^4-32x^3+4x^2-4x", rank 1, "3: inf,0";
    hashimoto_spelier_5_8: "y^2 = 4x^7-12x^6+20x^5-20x^4+12x^3-4x^2+1", rank 2, "5: inf,0,1";
    freitas_stoll_f1: "y^2 = 3x^10+30x^9-60x^8-360x^7+330x^6+756x^5-300x^4-360x^3+75x^2+30x", rank 1, "3: 0,1";
    x0_47: "y^2 = x^10+4x^9+2x^8-32x^7-135x^6-294x^5-424x^4-410x^3-268x^2-100x-19", rank 0, "2: inf";
    x0_46: "y^2 = x^12+10x^11+49x^10+166x^9+418x^8+824x^7+1301x^6+1648x^5+1672x^4+1328x^3+784x^2+320x+64", rank 0, "4: inf,0";
    x0_59_twist_17: "y^2 = 17x^12+68x^11-476x^9-1428x^8-2584x^7-3434x^6-3604x^5-2992x^4-2040x^3-1156x^2-408x-187", rank 0, "0:";
    x0_71: "y^2 = x^14-10x^13+37x^12-66x^11+66x^10-48x^9+15x^8+40x^7-66x^6+66x^5-58x^4+40x^3-27x^2+6x-7", rank 0, "2: inf";
    morrow_genus6: "y^2 = -x^13+64x", rank 0, "2: inf,0";
}
