<?xml version="1.0" encoding="UTF-8"?>
<!-- The tables that both directions of the EndNote mapping use. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">

  <xsl:variable name="terms" select="exsl:node-set($endnote-terms)"/>
  <xsl:variable name="endnote-terms">
    <!-- The first row that lists a kind is written for it, and the first kind of a row is read. -->
    <type number="17" name="Journal Article" kinds="article"/>
    <type number="6" name="Book" kinds="book"/>
    <type number="28" name="Edited Book" kinds="book edited"/>
    <type number="5" name="Book Section" kinds="incollection inbook"/>
    <type number="47" name="Conference Paper" kinds="inproceedings"/>
    <type number="10" name="Conference Proceedings" kinds="proceedings"/>
    <type number="32" name="Thesis" kinds="phdthesis mastersthesis thesis"/>
    <type number="27" name="Report" kinds="techreport manual"/>
    <type number="12" name="Web Page" kinds="online"/>
    <type number="34" name="Unpublished Work" kinds="unpublished"/>
    <type number="24" name="Pamphlet" kinds="booklet"/>
    <type number="25" name="Patent" kinds="patent"/>
    <type number="9" name="Computer Program" kinds="software"/>
    <type number="59" name="Dataset" kinds="dataset"/>
    <type number="13" name="Generic" kinds="misc periodical standard map"/>

    <!-- The names of these, and of any others, become the entrysubtype. -->
    <type number="19" name="Magazine Article" kinds="article" read-only="yes"/>
    <type number="23" name="Newspaper Article" kinds="article" read-only="yes"/>
    <type number="43" name="Electronic Article" kinds="article" read-only="yes"/>
    <type number="44" name="Electronic Book" kinds="book" read-only="yes"/>
    <type number="60" name="Electronic Book Section" kinds="incollection" read-only="yes"/>
    <type number="53" name="Encyclopedia" kinds="incollection" read-only="yes"/>
    <type number="52" name="Dictionary" kinds="incollection" read-only="yes"/>
    <type number="46" name="Government Document" kinds="techreport" read-only="yes"/>
    <type number="36" name="Manuscript" kinds="unpublished" read-only="yes"/>
    <type number="56" name="Blog" kinds="online" read-only="yes"/>
    <type number="45" name="Online Database" kinds="online" read-only="yes"/>
    <type name="Electronic Source" kinds="online" read-only="yes"/>
    <type number="58" name="Standard" kinds="standard" read-only="yes"/>
    <type number="20" name="Map" kinds="map" read-only="yes"/>
  </xsl:variable>
</xsl:stylesheet>
