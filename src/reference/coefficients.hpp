// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once


namespace coscos::reference {

// A positive node on [-1, 1], as the sum of two doubles. The weights of all nodes add up to 1.
struct Node {
  double high, low, weight;
};

inline constexpr Node gauss_8[] = {
    {0x1.ebab1cb0acc67p-1, -0x1.ffca884691608p-55, 0x1.9ea1d04ca0374p-5},
    {0x1.97e4ab249f41ep-1, 0x1.ace9d1bf616efp-57, 0x1.c76fb531d2b96p-4},
    {0x1.0d129583284b4p-1, -0x1.70ed957741527p-58, 0x1.413c50a255615p-3},
    {0x1.77ac94f3c7345p-3, -0x1.ab7ccf07e9ddfp-59, 0x1.736360b199343p-3},
};

inline constexpr Node gauss_16[] = {
    {0x1.fa92c264d787ep-1, -0x1.b4621b51e4ad4p-58, 0x1.bcddab4b7c211p-7},
    {0x1.e39f56616f9bp-1, -0x1.be3a5df4a4bf4p-56, 0x1.fdfb1a2c1265dp-6},
    {0x1.bb3403514e483p-1, -0x1.a1798e8d75402p-57, 0x1.85c4ee79cc258p-5},
    {0x1.82c45dda4726bp-1, 0x1.450aa9531389dp-55, 0x1.fe7af2bad386ap-5},
    {0x1.3c5a466d5e8b8p-1, -0x1.981b60ef3d7a3p-56, 0x1.325f61bca3cbfp-4},
    {0x1.d50259a43a772p-2, 0x1.335dfa9e7f1dbp-56, 0x1.5a6ebbb5a75fcp-4},
    {0x1.205cae642337cp-2, -0x1.440df7c52dbd9p-59, 0x1.75f8c77e0c00fp-4},
    {0x1.852bd6676a9f9p-4, -0x1.82c17214e46f4p-62, 0x1.83feae80e4dfcp-4},
};

inline constexpr Node gauss_32[] = {
    {0x1.fe995e70409b6p-1, -0x1.d33359800e189p-58, 0x1.cbf8bc743cc5cp-9},
    {0x1.f8a212714bcdcp-1, -0x1.aaffa0e0c65f9p-55, 0x1.0aa3c248696c9p-7},
    {0x1.edf5518053baap-1, 0x1.791df7a6a20c5p-55, 0x1.a0060a8531ffap-7},
    {0x1.deac0259f7f42p-1, 0x1.9d38694cbaec4p-56, 0x1.18c5800a355d9p-6},
    {0x1.caea9b4574cb9p-1, 0x1.2e728b83d35dap-55, 0x1.5ee963a335495p-6},
    {0x1.b2e04fd686a13p-1, -0x1.5e7f054d3c6c6p-62, 0x1.a1c6ae961fbfap-6},
    {0x1.96c69481c4bc5p-1, 0x1.8af77c10ec68p-56, 0x1.e0bd76c924981p-6},
    {0x1.76e0931d693bap-1, -0x1.1d39d12ffe13bp-55, 0x1.0d9b9a62cac1p-5},
    {0x1.537a89c487f8ap-1, -0x1.18dbe4d4e5271p-55, 0x1.2854103b35e0cp-5},
    {0x1.2ce9146962ca4p-1, 0x1.c8886bbdcf3dep-56, 0x1.40483e126fd14p-5},
    {0x1.038862866b29dp-1, 0x1.1a50a6a22c158p-55, 0x1.553ee25ebebc6p-5},
    {0x1.af76b57c6f8f1p-2, 0x1.d36770d6ed1bfp-57, 0x1.6705e18e13ed1p-5},
    {0x1.53d55ce57bdf6p-2, -0x1.3f8b40a1a6a0dp-56, 0x1.7572bdb3f6e51p-5},
    {0x1.ea0f7e19c094bp-3, 0x1.6c06f689a7cc5p-57, 0x1.8062fc0f6fef9p-5},
    {0x1.27e0ea717f237p-3, 0x1.b3154eb299a0fp-58, 0x1.87bc776f8c6d7p-5},
    {0x1.8bbc8488cc499p-5, -0x1.3f76fc275b341p-60, 0x1.8b6d9eaec77adp-5},
};

inline constexpr Node gauss_64[] = {
    {0x1.ffa4e911f7533p-1, -0x1.1d93bde1341cbp-55, 0x1.d379f1846042ep-11},
    {0x1.fe204ab274ecdp-1, -0x1.db128bceb44b3p-55, 0x1.0fc7ac3ac322fp-9},
    {0x1.fb661ac8c85a9p-1, 0x1.3792807502868p-55, 0x1.aa46b24145a02p-9},
    {0x1.f777d976cfadap-1, -0x1.7323efdbd8ae8p-56, 0x1.21e400109d479p-8},
    {0x1.f257e4db5aabcp-1, -0x1.b1af7e5a961e6p-57, 0x1.6df524de84e24p-8},
    {0x1.ec09586b58faap-1, -0x1.cdbd1201bcd21p-55, 0x1.b9283b35dfa9cp-8},
    {0x1.e490081f2891bp-1, 0x1.d4f077a3f6131p-55, 0x1.01a7c0a5c987fp-7},
    {0x1.dbf07d935a5afp-1, 0x1.d2326373d1eb5p-58, 0x1.261ef40a7a2e7p-7},
    {0x1.d22ff5221288ap-1, -0x1.5a6e89c0cc78bp-56, 0x1.49e391bd2145fp-7},
    {0x1.c7545aa8c0dadp-1, -0x1.3a867481c3ba2p-55, 0x1.6cdfe10bba3cp-7},
    {0x1.bb6445eadae2cp-1, 0x1.cc03c1cfcb7b9p-55, 0x1.8efea346845b4p-7},
    {0x1.ae66f68eedbc6p-1, 0x1.b09457655e6bbp-55, 0x1.b02b2071c0c2dp-7},
    {0x1.a0644fb6d8db8p-1, 0x1.86ee2951ec9e2p-56, 0x1.d05133c3af937p-7},
    {0x1.9164d335425e2p-1, 0x1.9bd63e9682245p-56, 0x1.ef5d57d53b4a2p-7},
    {0x1.81719c62ec68ep-1, -0x1.8dcc074b35fccp-55, 0x1.069e593b9237p-6},
    {0x1.70945a96f12c4p-1, -0x1.fc6bf2c69de0ep-55, 0x1.14ee9010d92c8p-6},
    {0x1.5ed74b4532f83p-1, -0x1.ffe95e4d9546ap-56, 0x1.22969f7b5c8c9p-6},
    {0x1.4c4533c68b412p-1, 0x1.084313fba4fdap-55, 0x1.2f8e3ca7574ddp-6},
    {0x1.38e95ace7b3c3p-1, -0x1.f7db6d88796fbp-56, 0x1.3bcd87e50de1cp-6},
    {0x1.24cf81925487fp-1, 0x1.386e29cd44512p-55, 0x1.474d117092813p-6},
    {0x1.1003dca600f34p-1, -0x1.658e1956383b5p-56, 0x1.5205ddf5a36dbp-6},
    {0x1.f52619257c3a1p-2, 0x1.149bbf9d0b421p-59, 0x1.5bf16accdf42ep-6},
    {0x1.c9142c5898fc5p-2, 0x1.49fd6534bb4c5p-60, 0x1.6509b1efb8deep-6},
    {0x1.9becb55272c9dp-2, -0x1.987390845bfa8p-56, 0x1.6d492da0c251p-6},
    {0x1.6dcb1f0620fffp-2, -0x1.61aaeb74f9768p-57, 0x1.74aadbc614fb3p-6},
    {0x1.3ecb6c46c76cbp-2, -0x1.f7206c100fd77p-57, 0x1.7b2a40f3ccddap-6},
    {0x1.0f0a26c56e49cp-2, -0x1.0b6071cbf19b3p-57, 0x1.80c36b24bdd19p-6},
    {0x1.bd489b79ec83bp-3, 0x1.249b2376365a3p-60, 0x1.8572f41fbb52dp-6},
    {0x1.5b6e88ad5c00fp-3, -0x1.e06fd0c9a3b7p-57, 0x1.89360387fe3a9p-6},
    {0x1.f182ff48e8a27p-4, -0x1.18dbc83a52ce4p-58, 0x1.8c0a5097676bap-6},
    {0x1.2afad5ee95adp-4, -0x1.ae618d60679c4p-59, 0x1.8dee238192cdp-6},
    {0x1.8ef487a8cbc33p-6, -0x1.c7ef5f73772e4p-67, 0x1.8ee0567ee2e5p-6},
};

}  // namespace coscos::reference
